// The objects that users call, and the functions with which generated code makes them.

import { type Bytes, type OwnBytes, plainBytes } from "./bytes/buffer.js";
import { Input } from "./bytes/input.js";
import { expectNothingBefore } from "./bytes/open.js";
import { Output } from "./bytes/output.js";
import { type Wire, type WireName, wireNamed } from "./bytes/wire.js";
import type { Codec, Shape } from "./codecs/codec.js";
import { Enum, type MemberRow } from "./codecs/enum.js";
import type { FieldRow } from "./codecs/fields.js";
import { Message } from "./codecs/message.js";
import type { Parts } from "./codecs/struct.js";
import { Union } from "./codecs/union.js";
import { Value } from "./codecs/value.js";
import { Named } from "./codecs/wrapper.js";
import { reported, type Unit, wrongType } from "./error.js";
import type { Init } from "./init.js";
import { type JsonOptions, JsonReader } from "./json/reader.js";
import type { Limits } from "./limits.js";

/**
 * A type of a schema, whose owned values are `T` and whose lazy reader is `R`.
 * Each function throws a `SpeccError` for what it refuses, and needs no `this`.
 */
export interface Type<T, R = T> extends Shape<T, R> {
  /** A whole value. What `init` leaves out is at its `@default`, or else at zero. */
  readonly create: (init?: Init<T>) => T;
  /** Checks a value, and gives its bytes. */
  readonly encode: (value: T, limits?: Limits) => OwnBytes;
  /** Checks all of the bytes, and gives a value that shares no memory with them. */
  readonly decode: (bytes: Bytes, limits?: Limits) => T;
  /** Checks all that `decode` does, without building the value. */
  readonly verify: (bytes: Bytes, limits?: Limits) => void;
  /** Opens the bytes. Fields are checked only as they are read. */
  readonly reader: (bytes: Bytes) => R;
  /** Checks a value, and gives its JSON text. */
  readonly toJSON: (value: T, limits?: Limits) => string;
  /** Reads JSON text. */
  readonly fromJSON: (text: string, options?: JsonOptions) => T;
}

function encode(codec: Codec, wire: Wire, value: unknown, limits?: Limits): OwnBytes {
  const output = new Output(wire, limits);
  codec.write(output, value);
  return output.finish();
}

function readRoot<T>(input: Input, read: (input: Input, end: number) => T): T {
  const value = read(input, input.bytes.length);
  expectNothingBefore(input.start);
  return value;
}

function parse<T>(codec: Codec<T>, wire: Wire, text: string, options?: JsonOptions): T {
  if (typeof text !== "string") throw wrongType(0, "JSON text", text);
  const json = new JsonReader(text, wire, options);
  const value = codec.parse(json);
  json.finish();
  return value;
}

function makeType<T, R>(name: string, wireName: WireName, made: Codec): Type<T, R> {
  const wire = wireNamed(wireName);
  const codec = made as Codec<T, R>;

  function attempt<Result>(work: () => Result, unit?: Unit): Result {
    try {
      return work();
    } catch (thrown) {
      throw reported(thrown, name, unit);
    }
  }

  return {
    $codec: codec,
    create: (init) => attempt(() => (init === undefined ? codec.zero() : codec.create(init))),
    encode: (value, limits) => attempt(() => encode(codec, wire, value, limits)),
    decode: (bytes, limits) =>
      attempt(() => {
        const input = new Input(plainBytes(bytes), wire, limits);
        return readRoot(input, (input, end) => codec.read(input, end, 0));
      }),
    verify: (bytes, limits) =>
      attempt(() => {
        const input = Input.uncounted(plainBytes(bytes), wire, limits);
        readRoot(input, (input, end) => codec.check(input, end, 0));
      }),
    reader: (bytes) =>
      attempt(() => {
        const input = Input.uncounted(plainBytes(bytes), wire);
        return readRoot(input, (input, end) => codec.view(input, end, 0));
      }),
    toJSON: (value, limits) =>
      attempt(() => {
        // So JSON is refused exactly where bytes are.
        encode(codec, wire, value, limits);
        return codec.print(value, wire);
      }),
    fromJSON: (text, options) => attempt(() => parse(codec, wire, text, options), "character"),
  };
}

/** A built-in type on a wire, to read or write what an `any` holds: `builtin("spec", int32)`. */
export function builtin<T, R>(wire: WireName, shape: Shape<T, R>): Type<T, R> {
  return makeType("", wire, shape.$codec);
}

/** For generated code: a message. */
export function message<T, R>(
  name: string,
  wire: WireName,
  fields: () => FieldRow[],
  parts: Parts<T>,
): Type<T, R> {
  return makeType(name, wire, new Message(name, fields, parts));
}

/** For generated code: a `value`, whose fields are numbered by position. */
export function value<T>(
  name: string,
  wire: WireName,
  fields: () => FieldRow[],
  parts: Parts<T>,
): Type<T> {
  return makeType(name, wire, new Value(name, fields, parts));
}

/** For generated code: a union. */
export function union<T, R>(name: string, wire: WireName, cases: () => FieldRow[]): Type<T, R> {
  return makeType(name, wire, new Union(name, cases));
}

/** For generated code: a named type. */
export function named<T, R>(
  name: string,
  wire: WireName,
  base: () => Shape<unknown, unknown>,
): Type<T, R> {
  return makeType(name, wire, new Named(base));
}

/** For generated code: an enum. Only its members are enumerable, so `Object.entries` lists them. */
export function enumeration<T, Members>(
  name: string,
  wire: WireName,
  base: Shape<T>,
  members: MemberRow<T>[],
): Type<T> & Members {
  const constants = Object.fromEntries(members.map(([name, value, key = name]) => [key, value]));
  const type = makeType(name, wire, new Enum(base.$codec, members));
  for (const [key, value] of Object.entries(type)) Object.defineProperty(constants, key, { value });
  return constants as Type<T> & Members;
}
