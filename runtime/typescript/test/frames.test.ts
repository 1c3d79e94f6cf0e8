import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { test } from "node:test";
import { FrameReader, frame, joinFrames, readFrames, splitFrames } from "specc-runtime";
import { hex, refused } from "./support.js";

const VALUES = ["6162", "", "63"].map(hex);
const FRAMES = hex("00000002 6162  00000000  00000001 63");
const ENDS = [6, 10, 15];

async function collect(frames: AsyncIterable<Uint8Array>): Promise<Uint8Array[]> {
  const values = [];
  for await (const value of frames) values.push(value);
  return values;
}

test("a frame is a big-endian length and the bytes", () => {
  assert.deepEqual(joinFrames(VALUES), FRAMES);
  assert.deepEqual(frame(new Uint8Array(258)).subarray(0, 4), hex("00000102"));
  assert.deepEqual([...splitFrames(FRAMES)], VALUES);
});

test("input that is cut anywhere gives its whole frames, and can go on", () => {
  for (let cut = 0; cut <= FRAMES.length; cut++) {
    const whole = ENDS.filter((end) => end <= cut);
    const reader = new FrameReader();
    const found: Uint8Array[] = [];
    const drain = () => {
      for (let value = reader.read(); value; value = reader.read()) found.push(value);
    };
    reader.push(FRAMES.subarray(0, cut));
    drain();
    assert.deepEqual([found.length, reader.offset], [whole.length, whole.at(-1) ?? 0]);
    if (reader.offset < cut) {
      assert.equal(refused(() => reader.finish(), "Truncated").offset, reader.offset);
      refused(() => [...splitFrames(FRAMES.subarray(0, cut))], "Truncated");
    }
    for (const byte of FRAMES.subarray(cut)) reader.push(Uint8Array.of(byte));
    drain();
    reader.finish();
    assert.deepEqual(found, VALUES);
  }
});

test("a frame stops at its limit, and a claimed length takes no memory", () => {
  assert.equal(refused(() => frame(hex("0102"), { frameBytes: 1 }), "Limit").limit, "frameBytes");
  refused(() => [...splitFrames(hex("04000001"))], "Limit");
  const before = process.memoryUsage().arrayBuffers;
  const reader = new FrameReader({ frameBytes: Infinity });
  reader.push(hex("ffffffff 00"));
  assert.equal(reader.read(), undefined);
  assert(process.memoryUsage().arrayBuffers - before < 1 << 20);
});

test("frames are read from the streams of Node and of the web", async () => {
  const pieces = [FRAMES.subarray(0, 3), FRAMES.subarray(3)];
  assert.deepEqual(await collect(readFrames(Readable.from(pieces))), VALUES);
  assert.deepEqual(await collect(readFrames(new Blob([FRAMES.slice()]).stream())), VALUES);
  const torn = readFrames(Readable.from([FRAMES.subarray(0, 14)]));
  await assert.rejects(collect(torn), { kind: "Truncated", offset: 10 });
});

test("leaving the loop cancels the stream", async () => {
  let isCancelled = false;
  const stream = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(FRAMES),
    cancel() {
      isCancelled = true;
    },
  });
  for await (const _ of readFrames(stream)) break;
  assert(isCancelled && !stream.locked);
});
