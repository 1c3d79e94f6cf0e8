// Names that mean something to JavaScript.

import assert from "node:assert/strict";
import { test } from "node:test";
import { awkward } from "./generated/own.js";
import { assertReads } from "./readers.js";
import { hex } from "./support.js";

const { Hazards, Twins } = awkward;

test("they are safe as fields, members and keys", () => {
  const json =
    '{"__proto__":"a","constructor":"b","default":1,"toString":"c","then":2,' +
    '"keys":{"__proto__":"d","constructor":"e"},"members":{"__proto__":3,"encode":4},"userID":5}';
  const value = Hazards.fromJSON(json);
  assert.equal(Object.getPrototypeOf(value), Object.prototype);
  assert.deepEqual([value.proto, value.constructor, value.default], ["a", "b", 1]);
  assert.deepEqual([value.keys.get("__proto__"), value.userID], ["d", 5]);
  const bytes = Hazards.encode(value);
  assert.equal(Hazards.toJSON(Hazards.decode(bytes)), json);
  assertReads(Hazards.reader(bytes), value);
});

test("what every object inherits is not taken for a field", () => {
  assert.deepEqual(Hazards.encode(Hazards.create({})), hex("00 00 46"));
});

test("two names that would meet keep the schema's spelling", () => {
  const twins = Twins.fromJSON('{"proto": 1, "__proto__": 2, "user_id": 3, "userId": 4}');
  assert.deepEqual(twins, { proto: 1, __proto___: 2, user_id: 3, userId: 4 });
});

test("the text of a constant stays text", () => {
  assert.equal(awkward.class_, ["</script>\u2028`$", "{x}`"].join(""));
});
