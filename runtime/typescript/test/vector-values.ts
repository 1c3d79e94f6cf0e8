// The notation in which the vectors state their values.

import * as $ from "specc-runtime";
import { type AnyType, hex } from "./support.js";

/** An object of one key, which is the type. */
export type Vector = Record<string, unknown>;

type Field = [tag: number, value: Vector];

interface Repetition {
  count: number;
  byte: string;
  text: string;
  value: Vector;
  from: number;
  to: number;
}

/** The kind and the payload, with repetitions written out and messages as pairs. */
export function expand(vector: Vector): [kind: string, payload: unknown] {
  const [kind = "", payload] = Object.entries(vector)[0] ?? [];
  const { count, byte, text, value, from, to } = (payload ?? {}) as Repetition;
  switch (kind) {
    case "bytes_repeat":
      return ["bytes", byte.repeat(count)];
    case "string_repeat":
      return ["string", text.repeat(count)];
    case "list_repeat":
      return ["list", new Array(count).fill(value)];
    case "message_range":
      return ["message", Array.from({ length: to - from + 1 }, (_, at) => [from + at, value])];
    case "message":
      return [kind, Object.entries(payload as object).map(([tag, field]) => [Number(tag), field])];
    case "message_ordered":
      return ["message", payload];
    case "enum":
      return ["int32", payload];
    default:
      return [kind, payload];
  }
}

function scalar(kind: string, payload: unknown): unknown {
  const text = payload as string;
  if (kind === "float32") return Buffer.from(text, "hex").readFloatBE();
  if (kind === "float64") return Buffer.from(text, "hex").readDoubleBE();
  if (kind.endsWith("int64")) return BigInt(text);
  return kind === "bytes" || kind.startsWith("bin") ? hex(text) : payload;
}

function rawPayload(kind: string, payload: unknown): string {
  if (kind === "list" || kind === "struct") return `[${(payload as Vector[]).map(toRawJson)}]`;
  if (kind === "message") {
    return `{${(payload as Field[]).map(([tag, field]) => `"${tag}":${toRawJson(field)}`)}}`;
  }
  if (kind === "bytes") return `"${Buffer.from(payload as string, "hex").toString("base64")}"`;
  if (!kind.startsWith("float")) return JSON.stringify(payload);
  const number = scalar(kind, payload);
  return Object.is(number, -0) ? "-0.0" : `"${number}"`;
}

export function toRawJson(vector: Vector): string {
  const [kind, payload] = expand(vector);
  return `{"${kind}":${rawPayload(kind, payload)}}`;
}

/** The built-in type that holds the value, and the value. A struct has no such type. */
export function asBuiltin(
  wire: $.WireName,
  vector: Vector,
): { type: AnyType; value: unknown } | undefined {
  const [kind, payload] = expand(vector);
  const child = (inner: Vector) => $.builtin(wire, $.any).fromJSON(toRawJson(inner));
  if (kind === "struct") return undefined;
  if (kind === "list") {
    const type = $.builtin(wire, $.list($.any)) as AnyType;
    return { type, value: (payload as Vector[]).map(child) };
  }
  if (kind === "message") {
    const fields = (payload as Field[]).map(([tag, field]) => [tag, child(field)] as const);
    return { type: $.builtin(wire, $.anyMessage) as AnyType, value: new Map(fields) };
  }
  return { type: $.builtin(wire, Reflect.get($, kind)), value: scalar(kind, payload) };
}
