// Bins and UUIDs: so many raw bytes, and a code.

import { isBytes } from "../bytes/buffer.js";
import type { Input } from "../bytes/input.js";
import { expectNil } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { Kind } from "../bytes/wire.js";
import { Fault, wrongType } from "../error.js";
import { fromHex, fromUuid, toHex, toUuid } from "../json/binary.js";
import type { JsonReader } from "../json/reader.js";
import { BYTES_WEIGHT, OBJECT_WEIGHT } from "../limits.js";
import { Codec, type Order, type Shape } from "./codec.js";

const ZEROS = /* @__PURE__ */ new Uint8Array(32);

export abstract class Fixed<T> extends Codec<T, T> {
  private readonly kind: Kind;

  constructor(readonly width: number) {
    super();
    this.kind = Kind.Bin64 + width / 8 - 1;
  }

  /** The value whose bytes begin at `start`. */
  abstract load(bytes: Uint8Array, start: number): T;

  /** The bytes of a caller's value, which is refused if it is not of this type. */
  abstract content(value: unknown, offset: number): Uint8Array;

  zero(): T {
    return this.load(ZEROS, 0);
  }

  read(input: Input, end: number, floor: number): T {
    if (input.isFixed(end, floor, this.kind, this.width)) {
      return this.load(input.bytes, input.start);
    }
    expectNil(input, end, floor, this.kind);
    return this.zero();
  }

  override check(input: Input, end: number, floor: number): void {
    if (!input.isFixed(end, floor, this.kind, this.width)) expectNil(input, end, floor, this.kind);
  }

  write(output: Output, value: unknown): void {
    output.raw(this.content(value, output.at));
    output.code(this.kind);
  }
}

class Bin extends Fixed<Uint8Array> {
  isZero(value: unknown): boolean {
    return isBytes(value) && value.length === this.width && value.every((byte) => byte === 0);
  }

  override weight(): number {
    return BYTES_WEIGHT + this.width;
  }

  load(bytes: Uint8Array, start: number): Uint8Array {
    return bytes.slice(start, start + this.width);
  }

  content(value: unknown, offset: number): Uint8Array {
    if (!isBytes(value)) throw wrongType(offset, "a Uint8Array", value);
    if (value.length === this.width) return value;
    throw new Fault("WrongType", offset, `expected ${this.width} bytes, found ${value.length}`);
  }

  print(value: Uint8Array): string {
    return `"${toHex(value, 0, this.width)}"`;
  }

  parse(json: JsonReader): Uint8Array {
    const expected = `${2 * this.width} hex digits`;
    const value = fromHex(json.string(expected), this.width);
    if (value === undefined) throw json.fault("Malformed", `expected ${expected}`);
    return value;
  }
}

/** A bin as the key of a `Map`, which would tell two equal arrays apart. */
class Hex extends Fixed<string> {
  protected expected(): string {
    return `${2 * this.width} hex digits`;
  }

  protected fromText(text: string): Uint8Array | undefined {
    return fromHex(text, this.width);
  }

  isZero(value: unknown): boolean {
    if (typeof value !== "string" || /[1-9]/.test(value)) return false;
    return this.fromText(value)?.every((byte) => byte === 0) ?? false;
  }

  override weight(): number {
    return OBJECT_WEIGHT + this.width;
  }

  load(bytes: Uint8Array, start: number): string {
    return toHex(bytes, start, this.width);
  }

  content(value: unknown, offset: number): Uint8Array {
    if (typeof value !== "string") throw wrongType(offset, "a string", value);
    const content = this.fromText(value);
    if (content === undefined) throw new Fault("Malformed", offset, `expected ${this.expected()}`);
    return content;
  }

  print(value: string): string {
    return `"${this.order(value)}"`;
  }

  parse(json: JsonReader): string {
    return this.load(this.content(json.string(this.expected()), json.offset), 0);
  }

  /** The one spelling in lower case. Text that is no key stays, for `write` to refuse. */
  override order(key: string): Order {
    const content = typeof key === "string" ? this.fromText(key) : undefined;
    return content === undefined ? key : this.load(content, 0);
  }
}

class Uuid extends Hex {
  protected override expected(): string {
    return "a UUID";
  }

  protected override fromText(text: string): Uint8Array | undefined {
    return fromUuid(text);
  }

  override load(bytes: Uint8Array, start: number): string {
    return toUuid(bytes, start);
  }
}

export const bin64: Shape<Uint8Array> = /* @__PURE__ */ new Bin(8);
export const bin128: Shape<Uint8Array> = /* @__PURE__ */ new Bin(16);
export const bin192: Shape<Uint8Array> = /* @__PURE__ */ new Bin(24);
export const bin256: Shape<Uint8Array> = /* @__PURE__ */ new Bin(32);
export const uuid: Shape<string> = /* @__PURE__ */ new Uuid(16);

/** A bin of `width` bytes as the key of a map: hex digits. */
export function hexKey(width: 8 | 16 | 24 | 32): Shape<string> {
  return new Hex(width);
}
