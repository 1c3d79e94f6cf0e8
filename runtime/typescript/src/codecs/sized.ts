// `string` and `bytes`: content with its length after it.

import { isBytes } from "../bytes/buffer.js";
import type { Input } from "../bytes/input.js";
import { openSized } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { decodeUtf8 } from "../bytes/utf8.js";
import { Kind } from "../bytes/wire.js";
import { wrongType } from "../error.js";
import { fromBase64, toBase64 } from "../json/binary.js";
import type { JsonReader } from "../json/reader.js";
import { BYTES_WEIGHT, SLOT_WEIGHT } from "../limits.js";
import { Codec, type Shape } from "./codec.js";

class Text extends Codec<string, string> {
  zero(): string {
    return "";
  }

  isZero(value: unknown): boolean {
    return value === "";
  }

  override weight(): number {
    return SLOT_WEIGHT;
  }

  read(input: Input, end: number, floor: number): string {
    const length = openSized(input, end, floor, Kind.String);
    input.spend(2 * length, end - 1);
    return decodeUtf8(input.bytes, input.start, input.start + length);
  }

  write(output: Output, value: unknown): void {
    if (typeof value !== "string") throw wrongType(output.at, "a string", value);
    output.string(value);
  }

  print(value: string): string {
    return JSON.stringify(value);
  }

  parse(json: JsonReader): string {
    return json.string("a string");
  }
}

class ByteString extends Codec<Uint8Array, Uint8Array> {
  zero(): Uint8Array {
    return new Uint8Array(0);
  }

  isZero(value: unknown): boolean {
    return isBytes(value) && value.length === 0;
  }

  override weight(): number {
    return BYTES_WEIGHT;
  }

  read(input: Input, end: number, floor: number): Uint8Array {
    const length = openSized(input, end, floor, Kind.Bytes);
    input.spend(length, end - 1);
    return input.bytes.slice(input.start, input.start + length);
  }

  override check(input: Input, end: number, floor: number): void {
    openSized(input, end, floor, Kind.Bytes);
  }

  override view(input: Input, end: number, floor: number): Uint8Array {
    const length = openSized(input, end, floor, Kind.Bytes);
    return input.bytes.subarray(input.start, input.start + length);
  }

  write(output: Output, value: unknown): void {
    if (!isBytes(value)) throw wrongType(output.at, "a Uint8Array", value);
    output.raw(value);
    output.number(value.length, Kind.Bytes);
  }

  print(value: Uint8Array): string {
    return `"${toBase64(value)}"`;
  }

  parse(json: JsonReader): Uint8Array {
    const value = fromBase64(json.string("a Base64 string"));
    if (value === undefined) throw json.fault("Malformed", "the string is not padded Base64");
    return value;
  }
}

export const string: Shape<string> = /* @__PURE__ */ new Text();
export const bytes: Shape<Uint8Array> = /* @__PURE__ */ new ByteString();
