// Users check generated modules in, so those of `frozen` must work with every later runtime.
// Never generate one again: add another.

import assert from "node:assert/strict";
import { test } from "node:test";
import { shapes as frozen } from "./frozen/shapes.js";
import { shapes as fresh } from "./generated/own.js";
import { assertReads } from "./readers.js";
import { type AnyType, refused } from "./support.js";

const ID = "00112233-4455-6677-8899-aabbccddeeff";

const DOCUMENTS = {
  Team: {
    settings: { retries: 1 },
    members: [{ id: ID, email: "a@b", age: 3, retries: 3, share: 0.1, level: "High" }],
    by_hash: { [ID.replaceAll("-", "")]: { inner_most: { group: [{ empty: {} }] } } },
  },
  Mesh: { indexes: [1], corners: [{ x: 0.5, is_seen: true, grade: 6 }], masks: ["Top"] },
};

test("a module of an earlier version has the bytes and the JSON of a fresh one", () => {
  for (const name of ["Team", "Mesh"] as const) {
    const [type, text] = [frozen[name] as AnyType, JSON.stringify(DOCUMENTS[name])];
    const bytes = type.encode(type.fromJSON(text));
    assert.deepEqual(bytes, (fresh[name] as AnyType).encode(fresh[name].fromJSON(text)));
    assert.equal(type.toJSON(type.decode(bytes)), text);
    assertReads(type.reader(bytes), type.decode(bytes));
  }
  refused(() => frozen.User.encode(frozen.User.create()), "Invalid", "User.email");
});
