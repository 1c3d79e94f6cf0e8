import { bits } from "../bytes/buffer.js";
import { BROKEN, type Input } from "../bytes/input.js";
import { expectNil, kindAt } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { NUMBER_ROOM, putLongVarint } from "../bytes/varint.js";
import { accepts, Kind } from "../bytes/wire.js";
import { Fault, wrongType } from "../error.js";
import { parseInteger } from "../json/decimal.js";
import type { JsonReader } from "../json/reader.js";
import { SLOT_WEIGHT } from "../limits.js";
import { Codec, type Shape } from "./codec.js";

export abstract class Integer<T extends number | bigint> extends Codec<T, T> {
  readonly isSigned: boolean;
  protected readonly least: number;
  /** One more than the greatest. Unlike that, it is exact at 64 bits too. */
  protected readonly bound: number;

  constructor(
    private readonly name: string,
    protected readonly kind: Kind,
    readonly width: number,
  ) {
    super();
    this.isSigned = name.startsWith("int");
    this.bound = 2 ** (8 * width - (this.isSigned ? 1 : 0));
    this.least = this.isSigned ? -this.bound : 0;
  }

  /** Refuses a caller's value that is not of this type. */
  abstract vet(value: unknown, offset: number): asserts value is T;

  protected abstract fromBigInt(number: bigint): T;

  print(value: T): string {
    return String(value);
  }

  parse(json: JsonReader): T {
    return this.fromText(json.digits("an integer"), json);
  }

  fromText(text: string, json: JsonReader): T {
    const number = parseInteger(text);
    if (number === undefined) throw json.fault("WrongType", "expected an integer");
    if (number < this.least || number >= this.bound) throw this.outOfRange(json.offset);
    return this.fromBigInt(number);
  }

  protected outOfRange(offset: number): Fault {
    return new Fault("OutOfRange", offset, `the number does not fit ${this.name}`);
  }

  /** The varint of an integer of any width that has this one's sign. */
  protected varint(input: Input, end: number, floor: number): number {
    const isDeclared = end > floor && input.bytes[end - 1] === input.wire.codes[this.kind];
    if (isDeclared || accepts(this.kind, kindAt(input, end, floor))) {
      const varint = input.varint(end - 1);
      if (varint !== BROKEN && input.start >= floor) return varint;
    }
    expectNil(input, end, floor, this.kind);
    return 0;
  }
}

/** Undoes the zigzag of a varint below 2³². */
function unzigzag(varint: number): number {
  return (varint >>> 1) ^ -(varint & 1);
}

/** An integer of up to 32 bits. It is one class, so that engines can inline its methods. */
export class Short extends Integer<number> {
  zero(): number {
    return 0;
  }

  isZero(value: unknown): boolean {
    return value === 0;
  }

  vet(value: unknown, offset: number): asserts value is number {
    if (typeof value !== "number") throw wrongType(offset, "a number", value);
    if (!Number.isInteger(value) || value < this.least || value >= this.bound) {
      throw this.outOfRange(offset);
    }
  }

  read(input: Input, end: number, floor: number): number {
    if (this.width === 1) return this.readByte(input, end, floor);
    const varint = this.varint(input, end, floor);
    if (varint >= this.bound - this.least) throw this.outOfRange(end - 1);
    return this.isSigned ? unzigzag(varint) : varint >>> 0;
  }

  /** The byte code does not tell its sign, so it never converts. */
  private readByte(input: Input, end: number, floor: number): number {
    if (!input.isFixed(end, floor, Kind.Byte, 1)) {
      expectNil(input, end, floor, Kind.Byte);
      return 0;
    }
    const byte = input.bytes[end - 2];
    return this.isSigned ? (byte << 24) >> 24 : byte;
  }

  write(output: Output, value: unknown): void {
    this.vet(value, output.at);
    if (this.width === 1) output.codedByte(value);
    else output.number(this.isSigned ? ((value << 1) ^ (value >> 31)) >>> 0 : value, this.kind);
  }

  protected fromBigInt(number: bigint): number {
    return Number(number);
  }
}

class Long extends Integer<bigint> {
  zero(): bigint {
    return 0n;
  }

  isZero(value: unknown): boolean {
    return value === 0n;
  }

  override weight(): number {
    return SLOT_WEIGHT;
  }

  vet(value: unknown, offset: number): asserts value is bigint {
    if (typeof value !== "bigint") throw wrongType(offset, "a bigint", value);
    const wrapped = this.isSigned ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value);
    if (wrapped !== value) throw this.outOfRange(offset);
  }

  read(input: Input, end: number, floor: number): bigint {
    const varint = this.varint(input, end, floor);
    let high = 0;
    let low = varint;
    if (varint >= 2 ** 32) [high, low] = input.varintHalves(end - 1);
    if (this.isSigned) {
      const sign = -(low & 1);
      low = ((low >>> 1) | (high << 31)) ^ sign;
      high = (high >>> 1) ^ sign;
    }
    bits.setUint32(0, high);
    bits.setUint32(4, low);
    return this.isSigned ? bits.getBigInt64(0) : bits.getBigUint64(0);
  }

  override check(input: Input, end: number, floor: number): void {
    this.varint(input, end, floor);
  }

  write(output: Output, value: unknown): void {
    this.vet(value, output.at);
    bits.setBigUint64(0, value);
    let high = bits.getUint32(0);
    let low = bits.getUint32(4);
    if (this.isSigned) {
      const sign = high >> 31;
      high = (((high << 1) | (low >>> 31)) ^ sign) >>> 0;
      low = ((low << 1) ^ sign) >>> 0;
    }
    const bytes = output.reserve(NUMBER_ROOM);
    const end = putLongVarint(bytes, output.at, high, low, output.wire);
    bytes[end] = output.wire.codes[this.kind];
    output.at = end + 1;
  }

  /** The inherited method serves all types, so engines cannot inline what it calls. */
  override writeField(output: Output, value: unknown): boolean {
    if (value === 0n) return false;
    this.write(output, value);
    return true;
  }

  protected fromBigInt(number: bigint): bigint {
    return number;
  }
}

export const int8: Shape<number> = /* @__PURE__ */ new Short("int8", Kind.Byte, 1);
export const int16: Shape<number> = /* @__PURE__ */ new Short("int16", Kind.Int16, 2);
export const int32: Shape<number> = /* @__PURE__ */ new Short("int32", Kind.Int32, 4);
export const int64: Shape<bigint> = /* @__PURE__ */ new Long("int64", Kind.Int64, 8);
export const byte: Shape<number> = /* @__PURE__ */ new Short("byte", Kind.Byte, 1);
export const uint16: Shape<number> = /* @__PURE__ */ new Short("uint16", Kind.Uint16, 2);
export const uint32: Shape<number> = /* @__PURE__ */ new Short("uint32", Kind.Uint32, 4);
export const uint64: Shape<bigint> = /* @__PURE__ */ new Long("uint64", Kind.Uint64, 8);
