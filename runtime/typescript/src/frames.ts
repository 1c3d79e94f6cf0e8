// Frames: a big-endian u32 length, and then that many bytes.

import { type Bytes, type OwnBytes, plainBytes, uint32At } from "./bytes/buffer.js";
import { Fault, reported } from "./error.js";
import type { Limits } from "./limits.js";

const HEADER = 4;

function checkLength(length: number, offset: number, limits: Limits | undefined): void {
  const longest = Math.min(limits?.frameBytes ?? 64 << 20, 2 ** 32 - 1);
  if (!(length <= longest)) {
    const reason = `the frame has ${length} bytes, which is more than the limit of ${longest}`;
    throw reported(
      new Fault("Limit", offset, `${reason}, which \`frameBytes\` raises`, "frameBytes"),
      "",
    );
  }
}

function plain(bytes: Bytes): Uint8Array {
  try {
    return plainBytes(bytes);
  } catch (thrown) {
    throw reported(thrown, "");
  }
}

/** One frame that holds `bytes`. */
export function frame(bytes: Bytes, limits?: Limits): OwnBytes {
  return joinFrames([bytes], limits);
}

/** A frame for each of `values`, end to end. */
export function joinFrames(values: Iterable<Bytes>, limits?: Limits): OwnBytes {
  const contents = Array.from(values, plain);
  let size = 0;
  for (const content of contents) {
    checkLength(content.length, size, limits);
    size += HEADER + content.length;
  }
  const frames = new Uint8Array(size);
  let at = 0;
  for (const content of contents) {
    for (let shift = 24; shift >= 0; shift -= 8) frames[at++] = content.length >>> shift;
    frames.set(content, at);
    at += content.length;
  }
  return frames;
}

/**
 * Cuts frames out of input that comes in pieces of any size. Its memory follows the bytes that
 * arrive, never the length that is claimed.
 */
export class FrameReader {
  /** The input that has not been given out is `buffer[start..end]`. */
  private buffer: Uint8Array = new Uint8Array(0);
  private start = 0;
  private end = 0;
  private consumed = 0;

  constructor(private readonly limits?: Limits) {}

  /** Where the last whole frame ended, so a log that was torn can be cut there. */
  get offset(): number {
    return this.consumed;
  }

  /** Adds a copy of the next piece of input. */
  push(piece: Bytes): void {
    const bytes = plain(piece);
    if (this.end + bytes.length > this.buffer.length) {
      // A new buffer, since the frames that were given out are views of the old one.
      const rest = this.buffer.subarray(this.start, this.end);
      this.buffer = new Uint8Array(2 * rest.length + bytes.length);
      this.buffer.set(rest);
      this.start = 0;
      this.end = rest.length;
    }
    this.buffer.set(bytes, this.end);
    this.end += bytes.length;
  }

  /** The content of the next frame, or `undefined` until all of that has been pushed. */
  read(): Uint8Array | undefined {
    const content = firstFrame(this.buffer, this.start, this.end, this.consumed, this.limits);
    if (content !== undefined) {
      this.start += HEADER + content.length;
      this.consumed += HEADER + content.length;
    }
    return content;
  }

  /** Says that the input has ended, once `read` gives no more. It throws if that is inside a frame. */
  finish(): void {
    if (this.start < this.end)
      throw cutOff(this.buffer.subarray(this.start, this.end), this.consumed);
  }
}

function firstFrame(
  bytes: Uint8Array,
  start: number,
  end: number,
  offset: number,
  limits: Limits | undefined,
): Uint8Array | undefined {
  if (end - start < HEADER) return undefined;
  const length = uint32At(bytes, start);
  checkLength(length, offset, limits);
  const frameEnd = start + HEADER + length;
  return frameEnd <= end ? bytes.subarray(start + HEADER, frameEnd) : undefined;
}

function cutOff(rest: Uint8Array, offset: number): unknown {
  const place =
    rest.length < HEADER
      ? "the length of a frame"
      : `a frame, after ${rest.length - HEADER} of its ${uint32At(rest, 0)} bytes`;
  return reported(new Fault("Truncated", offset, `the input ends inside ${place}`), "");
}

/** The content of each frame, with no copy. A torn end throws after every whole frame. */
export function* splitFrames(frames: Bytes, limits?: Limits): Generator<Uint8Array, void> {
  const bytes = plain(frames);
  for (let at = 0; at < bytes.length; ) {
    const content = firstFrame(bytes, at, bytes.length, at, limits);
    if (content === undefined) throw cutOff(bytes.subarray(at), at);
    yield content;
    at += HEADER + content.length;
  }
}

/** What {@link readFrames} needs of a `ReadableStream`, which not every browser can iterate. */
export interface ByteStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Uint8Array | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

async function* piecesOf(stream: ByteStream): AsyncGenerator<Uint8Array, void> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield next.value as Uint8Array;
    }
  } finally {
    // If the stream has failed, `read` has already said why.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}

/** The content of each frame of a response's body, a Node stream or the like, as it arrives. */
export async function* readFrames(
  source: ByteStream | AsyncIterable<Uint8Array>,
  limits?: Limits,
): AsyncGenerator<Uint8Array, void> {
  const frames = new FrameReader(limits);
  for await (const piece of "getReader" in source ? piecesOf(source) : source) {
    frames.push(piece);
    for (let content = frames.read(); content !== undefined; content = frames.read()) yield content;
  }
  frames.finish();
}
