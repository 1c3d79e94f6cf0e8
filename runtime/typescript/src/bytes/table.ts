import { Fault } from "../error.js";
import { uint16At, uint32At } from "./buffer.js";
import { BROKEN, type Input } from "./input.js";
import { Kind } from "./wire.js";

export function entryWidth(kind: Kind, isBig: boolean): number {
  const small = kind === Kind.List ? 2 : 3;
  return isBig ? 2 * small : small;
}

/** An opened list or message. */
export class Table {
  constructor(
    private readonly bytes: Uint8Array,
    /** The position of the first byte. */
    readonly start: number,
    /** The position at which the children's data ends, and the entries begin. */
    readonly dataEnd: number,
    /** The position after the type byte. */
    readonly end: number,
    readonly count: number,
    private readonly isBig: boolean,
  ) {}

  /** What nil or an absent field reads as. */
  static empty(input: Input, at: number): Table {
    return new Table(input.bytes, at, at, at, 0, false);
  }

  /** Cuts the value by the lengths at its end, if it is a whole list or message. */
  static cut(input: Input, end: number, floor: number, kind: Kind): Table | undefined {
    if (end < 3) return undefined;
    const size = input.bytes[end - 1] - input.wire.codes[kind];
    if (size !== 0 && size !== 1) return undefined;
    const tableLength = input.length(end - 1);
    if (tableLength === BROKEN) return undefined;
    const dataLength = input.length(input.start);
    const dataEnd = input.start - tableLength;
    const start = dataEnd - dataLength;
    const width = entryWidth(kind, size === 1);
    if (dataLength === BROKEN || start < floor || tableLength % width !== 0) return undefined;
    return new Table(input.bytes, start, dataEnd, end, (tableLength / width) | 0, size === 1);
  }

  /** The position of the type byte. */
  get offset(): number {
    return Math.max(this.end - 1, this.start);
  }

  /** How far into the data the element at `index` of a list ends. */
  elementOffset(index: number): number {
    return this.isBig
      ? uint32At(this.bytes, this.dataEnd + 4 * index)
      : uint16At(this.bytes, this.dataEnd + 2 * index);
  }

  /** The position after the element at `index` of a list. */
  elementEnd(index: number): number {
    return this.childEnd(this.elementOffset(index));
  }

  /** An element may not begin before the one before it ends, so no byte is read twice. */
  elementFloor(index: number): number {
    return index === 0 ? this.start : this.start + this.elementOffset(index - 1);
  }

  /** The tag of the field at `index` of a message. */
  tag(index: number): number {
    return this.isBig
      ? uint16At(this.bytes, this.dataEnd + 6 * index)
      : this.bytes[this.dataEnd + 3 * index];
  }

  /** How far into the data the field at `index` of a message ends. */
  fieldOffset(index: number): number {
    return this.isBig
      ? uint32At(this.bytes, this.dataEnd + 6 * index + 2)
      : uint16At(this.bytes, this.dataEnd + 3 * index + 1);
  }

  /** The position after the field at `index` of a message. */
  fieldEnd(index: number): number {
    return this.childEnd(this.fieldOffset(index));
  }

  /** Whether a message has no other fields than these, and has those that it has in their order. */
  hasOnly(fields: readonly { readonly tag: number }[]): boolean {
    let index = 0;
    for (let slot = 0; slot < fields.length && index < this.count; slot++) {
      if (this.tag(index) === fields[slot].tag) index++;
    }
    return index === this.count;
  }

  /** The index of the field `tag`, which is `slot` when every field is present, or else -1. */
  find(tag: number, slot: number): number {
    if (slot < this.count && this.tag(slot) === tag) return slot;
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const found = this.tag(middle);
      if (found === tag) return middle;
      if (found < tag) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  private childEnd(offset: number): number {
    if (this.start + offset > this.dataEnd) {
      const reason = `the table has the offset ${offset}, which lies outside the data`;
      throw new Fault("Truncated", this.dataEnd, reason);
    }
    return this.start + offset;
  }
}
