// What the tests share.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type ErrorKind, SpeccError, type Type } from "specc-runtime";

/** The directory of the package. */
export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

export type AnyType = Type<unknown, unknown>;

/** The bytes that hex digits spell. Spaces may part them. */
export function hex(digits: string): Uint8Array {
  return new Uint8Array(Buffer.from(digits.replaceAll(" ", ""), "hex"));
}

export function toHex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("hex");
}

export function concat(...parts: ArrayLike<number>[]): Uint8Array {
  return new Uint8Array(Buffer.concat(parts.map((part) => Uint8Array.from(part))));
}

/** The rows of a file of JSON Lines, whose path begins at the package. */
export function rows<Row>(path: string): Row[] {
  const lines = readFileSync(join(PACKAGE, path), "utf8").trimEnd().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** What `work` gives, or the `SpeccError` that it throws. Anything else fails the test. */
export function outcome<T>(work: () => T): T | SpeccError {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof SpeccError) return thrown;
    throw thrown;
  }
}

/** Asserts that `work` is refused, for this kind of fault in this field. */
export function refused(work: () => unknown, kind: ErrorKind, path?: string): SpeccError {
  const error = outcome(work);
  assert(error instanceof SpeccError, `not refused: ${work}`);
  assert.deepEqual([error.kind, error.path], [kind, path ?? error.path], error.message);
  return error;
}

/** A value that plain JavaScript could pass, and that the types rule out. */
export function untyped(value: unknown): never {
  return value as never;
}
