// `any` and `message`: values whose types only their bytes tell.

import { isBytes, plainBytes } from "../bytes/buffer.js";
import { Input } from "../bytes/input.js";
import { expectNothingBefore, openTable, startOf } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { Kind, type Wire } from "../bytes/wire.js";
import { Fault, within, wrongType } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { BYTES_WEIGHT, ENTRY_WEIGHT, MAP_WEIGHT } from "../limits.js";
import { Codec, type Shape } from "./codec.js";
import { checkRaw, checkRawFields } from "./raw.js";
import { parseRaw, printRaw } from "./raw-json.js";

/** A value of any type, as its bytes. Nil has none. */
export type AnyValue = Uint8Array;

/** A message of any type: values by tag. */
export type AnyMessage = Map<number, AnyValue>;

/** The memory that one field of an {@link AnyMessage} takes, besides its bytes. */
export const FIELD_WEIGHT = ENTRY_WEIGHT + BYTES_WEIGHT;

/** A copy of a value that has been checked. */
export function copyAny(input: Input, start: number, end: number): AnyValue {
  input.spend(end - start, end - 1);
  const isNil = input.bytes[end - 1] === input.wire.codes[Kind.Nil];
  return input.bytes.slice(start, isNil ? start : end);
}

/** Has `read` go over the bytes of a value, as if they stood at `offset` and at this depth. */
export function readInPlace<T>(
  bytes: AnyValue,
  place: Output | JsonReader,
  offset: number,
  read: (input: Input, end: number) => T,
): T {
  const input = new Input(plainBytes(bytes), place.wire, { depth: place.depth });
  input.levels = place.levels;
  input.memory = place.memory;
  try {
    const value = read(input, bytes.length);
    expectNothingBefore(input.start);
    place.memory = input.memory;
    return value;
  } catch (thrown) {
    if (thrown instanceof Fault) thrown.offset = offset;
    throw thrown;
  }
}

/** The fields of a caller's message, in the order of their tags. */
export function sortedFields(fields: unknown, offset: number): [number, AnyValue][] {
  if (!(fields instanceof Map)) throw wrongType(offset, "a Map", fields);
  for (const tag of fields.keys()) checkTag(tag, offset);
  return [...fields].sort(([a], [b]) => a - b);
}

export function checkTag(tag: unknown, offset: number): asserts tag is number {
  if (typeof tag !== "number" || (tag & 0xffff) !== tag) {
    throw new Fault("OutOfRange", offset, "a tag is a whole number up to 65535");
  }
}

export function writeRawField(output: Output, tag: number, value: unknown): void {
  try {
    any.$codec.write(output, value);
  } catch (thrown) {
    throw within(thrown, `[#${tag}]`);
  }
  output.markField(tag);
}

class Any extends Codec<AnyValue, AnyValue> {
  zero(): AnyValue {
    return new Uint8Array(0);
  }

  /** The one code that nil has is zero. */
  isZero(value: unknown): boolean {
    return isBytes(value) && (value.length === 0 || (value.length === 1 && value[0] === 0));
  }

  override weight(): number {
    return BYTES_WEIGHT;
  }

  read(input: Input, end: number, floor: number): AnyValue {
    checkRaw(input, end, floor);
    return copyAny(input, input.start, end);
  }

  override check(input: Input, end: number, floor: number): void {
    checkRaw(input, end, floor);
  }

  override view(input: Input, end: number, floor: number): AnyValue {
    if (input.isNil(end, floor)) return this.zero();
    return input.bytes.subarray(startOf(input, end, floor), end);
  }

  write(output: Output, value: unknown): void {
    if (!isBytes(value)) throw wrongType(output.at, "the bytes of a value", value);
    if (value.length === 0) {
      output.code(Kind.Nil);
      return;
    }
    readInPlace(value, output, output.at, (input, end) => checkRaw(input, end, 0));
    output.raw(value);
  }

  print(value: AnyValue, wire: Wire): string {
    return printRaw(plainBytes(value), wire);
  }

  parse(json: JsonReader): AnyValue {
    return parseRaw(json);
  }
}

class AnyFields extends Codec<AnyMessage, AnyMessage> {
  zero(): AnyMessage {
    return new Map();
  }

  isZero(value: unknown): boolean {
    return value instanceof Map && value.size === 0;
  }

  override weight(): number {
    return MAP_WEIGHT;
  }

  read(input: Input, end: number, floor: number): AnyMessage {
    const fields = this.zero();
    this.walk(input, end, floor, (tag, start, fieldEnd) => {
      input.spend(FIELD_WEIGHT, end - 1);
      fields.set(tag, copyAny(input, start, fieldEnd));
    });
    return fields;
  }

  override check(input: Input, end: number, floor: number): void {
    this.walk(input, end, floor);
  }

  /** A walk that fails does not give its levels back, so it has an input of its own. */
  override view(input: Input, end: number, floor: number): AnyMessage {
    const own = new Input(input.bytes, input.wire);
    const fields = this.read(own, end, floor);
    input.start = own.start;
    return fields;
  }

  private walk(
    input: Input,
    end: number,
    floor: number,
    found?: (tag: number, start: number, end: number) => void,
  ): void {
    const table = openTable(input, end, floor, Kind.Message);
    input.enter(table.offset);
    checkRawFields(input, table, found);
    input.leave();
    input.start = table.start;
  }

  write(output: Output, value: unknown): void {
    const { at: start, markCount: base } = output;
    output.enter(start);
    for (const [tag, field] of sortedFields(value, start)) writeRawField(output, tag, field);
    output.leave();
    output.endMessage(start, base);
  }

  print(value: AnyMessage, wire: Wire): string {
    const entries = [];
    for (const [tag, field] of sortedFields(value, 0)) {
      entries.push(`"${tag}":${any.$codec.print(field, wire)}`);
    }
    return `{"message":{${entries.join()}}}`;
  }

  parse(json: JsonReader): AnyMessage {
    json.peek();
    const { offset } = json;
    const bytes = parseRaw(json);
    if (bytes.length === 0) throw new Fault("WrongType", offset, "expected message, found nil");
    return readInPlace(bytes, json, offset, (input, end) => this.read(input, end, 0));
  }
}

export const any: Shape<AnyValue> = /* @__PURE__ */ new Any();
export const anyMessage: Shape<AnyMessage> = /* @__PURE__ */ new AnyFields();
