import { Fault } from "../error.js";
import { Budget, type Limits } from "../limits.js";
import type { OwnBytes } from "./buffer.js";
import { putAscii, putUtf8, SHORT_STRING } from "./utf8.js";
import { NUMBER_ROOM, putVarint } from "./varint.js";
import { Kind, kindName, MAX_LENGTH, NO_CODE, type Wire } from "./wire.js";

const SMALL_DATA = 0xffff;
const SMALL_COUNT = 0xff;
const LARGEST_SPARE = 4 << 20;

interface Room {
  readonly bytes: OwnBytes;
  readonly data: DataView;
  readonly marks: number[];
}

/** What the last encoding used, which the next one takes over. */
let spare: Room | undefined;

/** Bytes that are being written, from left to right. */
export class Output extends Budget {
  bytes: OwnBytes;
  private data: DataView;
  private readonly stringCode: number;
  at = 0;
  /** The entries of the tables that are still open: ends for a list, tags and ends for a message. */
  private readonly marks: number[];
  markCount = 0;

  constructor(
    readonly wire: Wire,
    limits?: Limits,
  ) {
    super(limits, 0);
    this.bytes = spare?.bytes ?? new Uint8Array(1024);
    this.data = spare?.data ?? new DataView(this.bytes.buffer);
    this.marks = spare?.marks ?? [];
    this.stringCode = wire.codes[Kind.String];
    spare = undefined;
  }

  /** A copy of what was written. One check here covers every length and offset inside. */
  finish(): OwnBytes {
    if (this.at > MAX_LENGTH) {
      throw new Fault("Limit", MAX_LENGTH, `a Spec value stops at ${MAX_LENGTH} bytes`);
    }
    const { bytes, data, marks } = this;
    if (bytes.length <= LARGEST_SPARE) spare = { bytes, data, marks };
    return bytes.slice(0, this.at);
  }

  /** Makes room for `length` more bytes. */
  reserve(length: number): OwnBytes {
    return this.at + length > this.bytes.length ? this.grow(length) : this.bytes;
  }

  private grow(length: number): OwnBytes {
    const larger = new Uint8Array(Math.max(this.at + length, 2 * this.bytes.length));
    larger.set(this.bytes.subarray(0, this.at));
    this.bytes = larger;
    this.data = new DataView(larger.buffer);
    return larger;
  }

  byte(byte: number): void {
    this.reserve(1)[this.at++] = byte;
  }

  raw(content: Uint8Array): void {
    this.reserve(content.length).set(content, this.at);
    this.at += content.length;
  }

  code(kind: Kind): void {
    const code = this.wire.codes[kind];
    if (code === NO_CODE) {
      const reason = `the \`${this.wire.name}\` wire has no code for ${kindName(kind)}`;
      throw new Fault("Unsupported", this.at, reason);
    }
    this.byte(code);
  }

  /** A byte, and its code. */
  codedByte(byte: number): void {
    this.reserve(2);
    this.data.setUint16(this.at, (byte << 8) | this.wire.codes[Kind.Byte]);
    this.at += 2;
  }

  /** A varint below 2³², and the code of `kind`. */
  number(number: number, kind: Kind): void {
    const bytes = this.reserve(NUMBER_ROOM);
    const end = putVarint(bytes, this.at, number, this.wire);
    bytes[end] = this.wire.codes[kind];
    this.at = end + 1;
  }

  string(text: string): void {
    const { at } = this;
    let { length } = text;
    this.reserve(3 * length + 1 + NUMBER_ROOM);
    if (length <= SHORT_STRING && putAscii(text, this.data, at)) {
      // The terminator, a length of one byte and the code, in one store.
      this.data.setInt32(at + length, (length << 8) | (this.stringCode << 16), true);
      this.at = at + length + 3;
      return;
    }
    length = putUtf8(text, this.bytes, at);
    this.at += length;
    this.byte(0);
    this.number(length, Kind.String);
  }

  /** Notes that an element of a list ends here. */
  markElement(): void {
    this.marks[this.markCount++] = this.at;
  }

  /** Notes that the field `tag` of a message ends here. */
  markField(tag: number): void {
    const { marks, markCount } = this;
    marks[markCount] = tag;
    marks[markCount + 1] = this.at;
    this.markCount = markCount + 2;
  }

  /** Ends the list that began at `start`, whose elements' ends are the marks from `base` on. */
  endList(start: number, base: number): void {
    const { marks, markCount, at: dataEnd } = this;
    const isBig = markCount - base > SMALL_COUNT || dataEnd - start > SMALL_DATA;
    this.reserve(4 * (markCount - base) + 2 * NUMBER_ROOM);
    const { data } = this;
    let end = dataEnd;
    for (let index = base; index < markCount; index++) {
      if (isBig) data.setUint32(end, marks[index] - start);
      else data.setUint16(end, marks[index] - start);
      end += isBig ? 4 : 2;
    }
    this.markCount = base;
    this.trailer(dataEnd - start, end, Kind.List, isBig);
  }

  /** Ends the message that began at `start`, whose tags and ends are the marks from `base` on. */
  endMessage(start: number, base: number): void {
    const { marks, markCount, at: dataEnd } = this;
    const highestTag = markCount > base ? marks[markCount - 2] : 0;
    const isBig = highestTag > SMALL_COUNT || dataEnd - start > SMALL_DATA;
    this.reserve(3 * (markCount - base) + 2 * NUMBER_ROOM);
    const { data } = this;
    let end = dataEnd;
    for (let index = base; index < markCount; index += 2) {
      const offset = marks[index + 1] - start;
      if (isBig) {
        data.setUint16(end, marks[index]);
        data.setUint32(end + 2, offset);
        end += 6;
      } else {
        // Three bytes in one store. The next writes over its fourth.
        data.setInt32(end, (marks[index] << 24) | (offset << 8));
        end += 3;
      }
    }
    this.markCount = base;
    this.trailer(dataEnd - start, end, Kind.Message, isBig);
  }

  /** Writes the two lengths and the code after a table, in room that has been reserved. */
  private trailer(dataLength: number, tableEnd: number, kind: Kind, isBig: boolean): void {
    const { bytes, wire } = this;
    const end = putVarint(
      bytes,
      putVarint(bytes, tableEnd, dataLength, wire),
      tableEnd - this.at,
      wire,
    );
    bytes[end] = wire.codes[kind] + (isBig ? 1 : 0);
    this.at = end + 1;
  }
}
