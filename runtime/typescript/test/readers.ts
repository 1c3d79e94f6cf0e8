// Walking lazy readers, whatever their types.

import assert from "node:assert/strict";
import type { ListReader, MapReader, Reader } from "specc-runtime";
import { outcome } from "./support.js";

function isReader(value: unknown): value is Reader<unknown> {
  return typeof value === "object" && value !== null && "$decode" in value;
}

/** Asserts that every getter gives what decoding did. */
export function assertReads(view: unknown, owned: unknown): void {
  if (!isReader(view)) {
    assert.deepEqual(view, owned);
    return;
  }
  view.$verify();
  assert.deepEqual(view.$decode(), owned);
  if (owned instanceof Map) {
    const map = view as MapReader<unknown, unknown, unknown>;
    assert.deepEqual([...map.keys()], [...owned.keys()]);
    for (const [key, value] of owned) assertReads(map.get(key), value);
  } else if (Symbol.iterator in view) {
    const list = view as ListReader<unknown, unknown>;
    const elements = Array.from(owned as unknown[]);
    assert.equal(list.length, elements.length);
    for (const [index, element] of [...list].entries()) assertReads(element, elements[index]);
  } else {
    for (const [key, value] of Object.entries(owned as object)) {
      if (key !== "$unknown") assertReads(Reflect.get(view, key), value);
    }
  }
}

/** Calls the getters of damaged bytes. They may give anything, and throw only a `SpeccError`. */
export function touch(view: unknown, depth = 4): void {
  if (depth === 0 || !isReader(view)) return;
  outcome(() => view.$verify());
  if (Symbol.iterator in view) {
    outcome(() => {
      for (const item of view as Iterable<unknown>) {
        touch(Array.isArray(item) ? item[1] : item, depth - 1);
      }
    });
    return;
  }
  for (const key of Object.getOwnPropertyNames(Object.getPrototypeOf(view))) {
    outcome(() => touch(Reflect.get(view, key), depth - 1));
  }
}
