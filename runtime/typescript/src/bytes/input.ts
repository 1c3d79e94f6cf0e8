import { Budget, type Limits } from "../limits.js";
import { uint16At, uint32At } from "./buffer.js";
import { Kind, MAX_LENGTH, type Wire } from "./wire.js";

/** What the methods of {@link Input} return for bytes that do not open. */
export const BROKEN = -1;

const LONGEST_GROUPS = 10;

/**
 * Bytes that are being read. A value is found by `end`, the position after its type byte, and may
 * not begin before `floor`. Whatever reads one leaves the position of its first byte in `start`.
 */
export class Input extends Budget {
  start = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly wire: Wire,
    limits?: Limits,
    length = bytes.length,
  ) {
    super(limits, length);
  }

  /** For a walk that keeps nothing, and so has no memory to count. */
  static uncounted(bytes: Uint8Array, wire: Wire, limits?: Limits): Input {
    return new Input(bytes, wire, limits, Infinity);
  }

  /** The varint that ends at `end`. It is rounded from 2⁵³ on. */
  varint(end: number): number {
    if (end < 1) return BROKEN;
    const last = this.bytes[end - 1];
    if (last < this.wire.singleLimit) {
      this.start = end - 1;
      return last;
    }
    return this.wire.isGrouped ? this.groups(end) : this.marked(end - 1, last);
  }

  private groups(end: number): number {
    const { bytes } = this;
    let number = 0;
    let scale = 1;
    for (let at = end - 1; at >= 0; at--) {
      const byte = bytes[at];
      if (end - at === LONGEST_GROUPS && byte > 1) break;
      number += (byte & 0x7f) * scale;
      if (byte < 0x80) {
        this.start = at;
        return number;
      }
      scale *= 0x80;
    }
    return BROKEN;
  }

  private marked(end: number, marker: number): number {
    const width = 2 << (marker - this.wire.singleLimit);
    this.start = end - width;
    if (this.start < 0) return BROKEN;
    if (width === 2) return uint16At(this.bytes, end - 2);
    const high = width === 8 ? uint32At(this.bytes, end - 8) : 0;
    return high * 2 ** 32 + uint32At(this.bytes, end - 4);
  }

  /** The high and the low 32 bits of the long varint that was just read, and that ends at `end`. */
  varintHalves(end: number): [high: number, low: number] {
    const { bytes, start } = this;
    if (!this.wire.isGrouped) return [uint32At(bytes, start), uint32At(bytes, start + 4)];
    let high = 0;
    let low = 0;
    for (let at = start; at < end; at++) {
      high = (high << 7) | (low >>> 25);
      low = (low << 7) | (bytes[at] & 0x7f);
    }
    return [high, low];
  }

  /** The length that ends at `end`. */
  length(end: number): number {
    const length = this.varint(end);
    return length > MAX_LENGTH ? BROKEN : length;
  }

  /** Whether the value is of `kind`, with `width` bytes before its code. */
  isFixed(end: number, floor: number, kind: Kind, width: number): boolean {
    this.start = end - 1 - width;
    return this.start >= floor && this.bytes[end - 1] === this.wire.codes[kind];
  }

  isNil(end: number, floor: number): boolean {
    return this.isFixed(end, floor, Kind.Nil, 0);
  }

  /** The length of a string, of `bytes` or of a struct, whose content is then at `start`. */
  sized(end: number, floor: number, kind: Kind): number {
    if (end < 2 || this.bytes[end - 1] !== this.wire.codes[kind]) return BROKEN;
    const length = this.length(end - 1);
    // A string's terminator is not checked: the Go writer leaves old buffer content there.
    this.start -= kind === Kind.String ? length + 1 : length;
    return this.start < floor ? BROKEN : length;
  }
}
