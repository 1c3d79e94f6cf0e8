// TypeScript against Rust, on the cases that tests/typescript has written for each schema.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { SpeccError } from "specc-runtime";
import { assertReads, touch } from "./readers.js";
import { type AnyType, hex, outcome, PACKAGE, refused, rows, toHex } from "./support.js";

const DIRECTORY = "test/generated/agreement";

/** An input, which is JSON text or bytes, and either its value or its error. */
interface Case {
  type: string;
  text?: string;
  hex?: string;
  isDamaged?: boolean;
  value?: Forms;
  error?: { kind: string; path: string; offset: number; message: string };
}

interface Forms {
  hex: string;
  text: string;
}

/** The types of a generated module by the schema's names, with which their errors begin. */
function typesOf(module: object): Map<string, AnyType> {
  const types = new Map<string, AnyType>();
  for (const [name, type] of Object.entries(module)) {
    if (name.includes("$")) types.set(refused(() => type.fromJSON(""), "Truncated").path, type);
  }
  return types;
}

function formsOf(type: AnyType, value: unknown): Forms {
  return { hex: toHex(type.encode(value)), text: type.toJSON(value) };
}

/** The kinds of fault in JSON differ, since Rust's come from serde. */
function checkText(type: AnyType, text: string, { value }: Case): void {
  const read = outcome(() => type.fromJSON(text));
  if (read instanceof SpeccError) assert(value === undefined, read.message);
  else assert.deepEqual(formsOf(type, type.decode(type.encode(read))), value);
}

function checkBytes(type: AnyType, bytes: Uint8Array, { value, error, isDamaged }: Case): void {
  if (value === undefined) {
    for (const read of [type.decode, type.verify]) {
      const found = outcome(() => read(bytes));
      assert(found instanceof SpeccError, "Rust refuses it");
      const { kind, path, offset } = found;
      assert.deepEqual({ ...error, kind, path, offset }, error, found.message);
    }
    outcome(() => touch(type.reader(bytes)));
    return;
  }
  type.verify(bytes);
  const decoded = type.decode(bytes);
  assertReads(type.reader(bytes), decoded);
  assert.deepEqual(type.decode(type.encode(type.create(decoded as never))), decoded);
  assert.deepEqual(formsOf(type, type.fromJSON(value.text)), value);
  // An `any` keeps its bytes, which damage may have left in a longer form than the usual one.
  if (isDamaged) assert.equal(type.toJSON(decoded), value.text);
  else assert.deepEqual(formsOf(type, decoded), value);
}

const counts = { whole: 0, damagedButValid: 0, refused: 0, text: 0, refusedText: 0 };

function classOf({ text, value, isDamaged }: Case): keyof typeof counts {
  if (text !== undefined) return value === undefined ? "refusedText" : "text";
  if (value === undefined) return "refused";
  return isDamaged ? "damagedButValid" : "whole";
}

for (const file of readdirSync(join(PACKAGE, DIRECTORY))) {
  if (!file.endsWith(".jsonl")) continue;
  const name = file.slice(0, -".jsonl".length);
  test(`the schema ${name}`, async () => {
    const types = typesOf(await import(`./generated/agreement/${name}.js`));
    const differences = [];
    for (const one of rows<Case>(`${DIRECTORY}/${file}`)) {
      const type = types.get(one.type) as AnyType;
      counts[classOf(one)]++;
      try {
        if (one.text === undefined) checkBytes(type, hex(one.hex ?? ""), one);
        else checkText(type, one.text, one);
      } catch (thrown) {
        differences.push(`${JSON.stringify(one)}\n${thrown}`);
      }
    }
    differences.sort((a, b) => a.length - b.length);
    assert(differences.length === 0, `${differences.length} cases differ:\n${differences[0]}`);
  });
}

test("there were many cases of each class", (context) => {
  context.diagnostic(JSON.stringify(counts));
  assert(Math.min(...Object.values(counts)) > 500);
});
