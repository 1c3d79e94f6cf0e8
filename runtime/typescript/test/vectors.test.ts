// The bytes that the Go library wrote, on each wire.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import * as $ from "specc-runtime";
import { pkg1, prpc } from "./generated/go.js";
import { assertReads } from "./readers.js";
import { type AnyType, hex, outcome, rows, toHex } from "./support.js";
import { asBuiltin, expand, toRawJson, type Vector } from "./vector-values.js";

const VECTORS = "../../../shared/vectors/spec";

interface Row {
  name: string;
  value: Vector;
  hex?: string;
  len?: number;
  sha256?: string;
}

function assertBytes(bytes: Uint8Array, row: Row): void {
  if (row.hex === undefined) {
    const digest = createHash("sha256").update(bytes).digest("hex");
    assert.deepEqual([bytes.length, digest], [row.len, row.sha256], row.name);
  } else {
    assert.equal(toHex(bytes), row.hex, row.name);
  }
}

/** The data of `message/out_of_order_big_offset`, whose row has only the digest of its bytes. */
function bigUnordered(wire: $.WireName): Uint8Array {
  const [length, trailer] =
    wire === "spec" ? ["04a2f0 32", "04a2f5 0c 47"] : ["00011170fe 32", "00011177fe 0c 51"];
  const end = wire === "spec" ? "00011175" : "00011177";
  return hex(`01 ${"ab".repeat(70_000)} ${length} 0001 ${end} 0002 00000001 ${trailer}`);
}

/** An owned value has its fields in the order of their tags, and only one NaN. */
function canBeWritten(row: Row): boolean {
  return !JSON.stringify(row.value).includes("message_ordered") && !/nan_|snan/.test(row.name);
}

for (const wire of ["spec", "go", "baseproto"] as const) {
  test(`every vector of the ${wire} wire is written and read`, () => {
    const all = rows<Row>(`${VECTORS}/${wire}.jsonl`);
    assert(all.length > 200);
    const any = $.builtin(wire, $.any);
    for (const row of all) {
      const json = toRawJson(row.value);
      const written = any.encode(any.fromJSON(json));
      let bytes: Uint8Array = written;
      if (!canBeWritten(row)) bytes = row.hex === undefined ? bigUnordered(wire) : hex(row.hex);
      assertBytes(bytes, row);
      assertBytes(any.encode(any.decode(bytes)), row);
      assert.deepEqual(any.encode(any.fromJSON(any.toJSON(any.decode(bytes)))), written, row.name);

      const typed = asBuiltin(wire, row.value);
      if (typed === undefined) continue;
      if (canBeWritten(row)) assertBytes(typed.type.encode(typed.value), row);
      assert.deepEqual(typed.type.decode(bytes), typed.value, row.name);
      assertReads(typed.type.reader(bytes), typed.value);
    }
  });
}

test("the rows of Go's own schemas go through generated code", () => {
  const types = {
    "pkg1.Message": pkg1.Message,
    "pkg1.Submessage": pkg1.Submessage,
    "pkg1.ComplexStruct": pkg1.ComplexStruct,
    "prpc.Message": prpc.Message,
  };
  const all = rows<Row>(`${VECTORS}/go.jsonl`).filter((row) => row.name.startsWith("schema/"));
  assert.equal(all.length, 9);
  for (const row of all) {
    const type = types[row.name.split("/")[1] as keyof typeof types] as AnyType;
    const bytes = hex(row.hex ?? "");
    const value = type.decode(bytes);
    assertReads(type.reader(bytes), value);
    assert.deepEqual(type.fromJSON(type.toJSON(value)), value);
    assert.deepEqual(type.decode(type.encode(value)), value);
    if (!/_order|zeros|sparse/.test(row.name)) assertBytes(type.encode(value), row);

    // Each field, under its tag and in the raw form.
    const [kind, fields] = expand(row.value);
    if (kind !== "message") continue;
    const entries = (fields as [number, Vector][]).map(([tag, v]) => `"#${tag}":${toRawJson(v)}`);
    assert.deepEqual(type.fromJSON(`{${entries.join()}}`), value, row.name);
  }
  const full = pkg1.Message.decode(hex(all[0]?.hex ?? ""));
  assert.deepEqual([full.byte, full.int16, full.int64], [255, 32767, 2n ** 63n - 1n]);
});

test("each input of the Go reader gets the result that the format's rules give", () => {
  // All the rest are errors.
  const accepted: Record<string, unknown> = {
    "missing field: field1_int32": 0,
    "int32 -5: int64": -5n,
    "int64 -5: int32": -5,
    "int16 -5: int64": -5n,
    "uint64 5: uint16": 5,
    "int16 code with 32-bit payload: int32": 32768,
    "float32 1: float64": 1,
    "float64 pi: float32": Math.fround(Math.PI),
    "float32 +inf: float32": Infinity,
    "float32 -inf: float32": -Infinity,
    "float32 +inf: float64": Infinity,
    "message with float32 +inf: parse_message": new Map([[1, hex("7f800000 28")]]),
    "float32 nan: float32": NaN,
    "float64 inf: float64": Infinity,
    "nonzero terminator: string": "a",
    "unknown enum 99: enum": 99,
    "enum from int64: enum": pkg1.Enum.ONE,
    "non-minimal varint: uint32": 5,
    "9-byte varint under uint32: uint32": 5,
    "big table where small fits: field1_int32": 1,
    "string 'a' as written by Go into a reused buffer: string": "a",
  };
  const message = $.builtin("go", $.anyMessage);
  const readers: Record<string, (bytes: Uint8Array) => unknown> = {
    enum: pkg1.Enum.decode,
    "struct{int32,int32}": pkg1.Struct.decode,
    parse_message: message.decode,
    parse_value: $.builtin("go", $.any).decode,
    field1_int32(bytes) {
      const field = message.decode(bytes).get(1);
      return field === undefined ? 0 : $.builtin("go", $.int32).decode(field);
    },
  };
  type Input = { name: string; hex: string; read_as: string };
  for (const row of rows<Input>(`${VECTORS}/go-decoder.jsonl`)) {
    const read = readers[row.read_as] ?? $.builtin("go", Reflect.get($, row.read_as)).decode;
    const found = outcome(() => read(hex(row.hex)));
    const name = `${row.name}: ${row.read_as}`;
    assert.deepEqual(found instanceof $.SpeccError ? undefined : found, accepted[name], name);
  }
});
