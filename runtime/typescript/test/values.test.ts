// Owned values: making them, their bytes, and what is refused.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import * as $ from "specc-runtime";
import { shapes } from "./generated/own.js";
import { every } from "./generated/suite.js";
import { concat, hex, refused, untyped } from "./support.js";

const { Every, Older } = every;
const ID = "00112233-4455-6677-8899-aabbccddeeff";

test("create fills in zeros and defaults at every depth", () => {
  const team = shapes.Team.create({ members: [{ email: "a@b" }], logo: { case: "circle" } });
  assert.deepEqual(team.settings, { retries: 3 });
  assert.deepEqual([team.members[0]?.retries, team.members[0]?.age], [3, undefined]);
  assert.deepEqual(team.logo, { case: "circle", value: { radius: 0 } });
  assert.notEqual(Every.create().numbers, Every.create().numbers);
  assert.deepEqual(Every.encode(Every.create()), hex("00 00 46"));
});

test("constants and the members of enums are plain values", () => {
  assert.deepEqual([shapes.Oldest, shapes.Ratio, shapes.Huge], [150, 0.5, 2n ** 64n - 1n]);
  assert.deepEqual({ ...shapes.Level }, { Low: 0, High: 300, Sunk: -2 });
  assert.equal(shapes.Level.toJSON(7), '{"unrecognized":7}');
  assert.equal(shapes.Mask.Top, 2n ** 63n);
});

test("a value that its type cannot hold is refused, and never wrapped or rounded", () => {
  const cases: [$.Init<every.Every>, $.ErrorKind, string][] = [
    [{ tiny: 128 }, "OutOfRange", "tiny"],
    [{ count: -1 }, "OutOfRange", "count"],
    [{ count: 1.5 }, "OutOfRange", "count"],
    [{ count: NaN }, "OutOfRange", "count"],
    [{ signed: 2n ** 63n }, "OutOfRange", "signed"],
    [{ single: 1e39 }, "OutOfRange", "single"],
    [{ at: { nanos: 1e9 } }, "OutOfRange", "at"],
    [{ signed: untyped(1) }, "WrongType", "signed"],
    [{ signed: untyped(0) }, "WrongType", "signed"],
    [{ text: untyped(null) }, "WrongType", "text"],
    [{ at: untyped(new Date()) }, "WrongType", "at"],
    [{ scores: untyped({}) }, "WrongType", "scores"],
    [{ digest: new Uint8Array(3) }, "WrongType", "digest"],
    [{ id: "0" }, "Malformed", "id"],
    [{ extra: hex("05 33") }, "Truncated", "extra"],
    [{ text: "a\ud800" }, "InvalidUtf8", "text"],
    [{ others: [{}, { gaps: ["\udc00"] }] }, "InvalidUtf8", "others[1].gaps[0]"],
  ];
  for (const [init, kind, path] of cases) {
    refused(() => Every.encode(Every.create(init)), kind, `Every.${path}`);
    refused(() => Every.toJSON(Every.create(init)), kind, `Every.${path}`);
  }
  refused(() => Every.decode(untyped("text")), "WrongType");
});

test("strings keep a byte order mark, a zero and every plane, at any length", () => {
  for (const piece of ["\ufeff", "\0", "é", "\ufffd", "𝒜", "a"]) {
    for (const count of [1, 63, 64, 65, 127, 128, 200_000]) {
      const text = piece.repeat(count);
      assert(Every.decode(Every.encode(Every.create({ text }))).text === text);
    }
  }
});

test("the keys of a map are written in the order of their UTF-8", () => {
  const keys = ["b", "𝒜", "\uffff", "", "a"];
  const value = Every.create({ scores: new Map(keys.map((key) => [key, []])) });
  const decoded = Every.decode(Every.encode(value));
  assert.deepEqual([...decoded.scores.keys()], ["", "a", "b", "\uffff", "𝒜"]);

  const byId = new Map([ID, ID.toUpperCase()].map((id) => [id, ""]));
  refused(() => shapes.Team.encode(shapes.Team.create({ byId })), "Malformed");
});

test("an older schema writes back what it does not know, in bytes and in JSON", () => {
  const newer = Every.create({ flag: true, text: "a", level: 7, far: 9, child: { tiny: -1 } });
  const bytes = Every.encode(newer);
  const older = Older.decode(bytes);
  assert.deepEqual([...(older.$unknown?.keys() ?? [])], [1, 30, 1000]);
  assert.deepEqual(Older.encode(older), bytes);
  assert.deepEqual(Older.encode(structuredClone(older)), bytes);
  assert.deepEqual(Every.decode(Older.encode({ ...older, text: "b" })), { ...newer, text: "b" });
  assert.deepEqual(Every.fromJSON(Older.toJSON(older)), newer);
});

test("a decoded value and encoded bytes share no memory with anything", () => {
  const value = Every.create({ blob: hex("0102"), digest: new Uint8Array(32).fill(7) });
  const bytes = Every.encode(value);
  Every.encode(Every.create({ text: "another value" }));
  assert.equal(bytes.buffer.byteLength, bytes.length);
  const buffer = Buffer.from(bytes);
  const decoded = Every.decode(buffer);
  buffer.fill(0);
  assert.deepEqual(decoded, value);
});

test("bytes may come in any container", () => {
  const value = Every.create({ text: "é".repeat(80), double: 0.1 });
  const bytes = Every.encode(value);
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  const foreign = runInNewContext("Uint8Array.from(bytes)", { bytes });
  for (const input of [bytes.buffer, concat([9], bytes).subarray(1), shared, foreign]) {
    assert.deepEqual(Every.decode(input), value);
  }
});

test("a union is a message of one field, which switch narrows", () => {
  const { Shape } = shapes;
  assert.deepEqual(Shape.encode({ case: "label", value: "" }), hex("000033 020003 03 03 46"));
  assert.deepEqual(Shape.encode({ case: "empty" }), hex("000046 040003 03 03 46"));
  assert.deepEqual(Shape.decode(hex("00 00 46")), { case: undefined });
  refused(() => Shape.decode(hex("01 01 080001 090002 02 06 46")), "Malformed", "Shape");
  refused(() => Shape.encode(untyped({ case: "square" })), "WrongType", "Shape");

  const newer = hex("01 090001 01 03 46");
  const shape = Shape.decode(newer);
  assert.equal(shape.case === undefined ? shape.tag : 0, 9);
  assert.deepEqual(Shape.encode(shape), newer);
});

test("arrays of numbers are typed arrays, at any alignment", () => {
  const { Mesh } = shapes;
  const mesh = Mesh.create({ indexes: [1, 258] });
  const bytes = Mesh.encode(mesh);
  assert.deepEqual(bytes, hex("01000201 04 32 010006 06 03 46"));
  assert.deepEqual(Mesh.decode(concat([0], bytes).subarray(1)).indexes, Uint16Array.of(1, 258));
  const window = Uint16Array.of(9, 1, 258, 9).subarray(1, 3);
  assert.deepEqual(Mesh.encode({ ...mesh, indexes: window }), bytes);

  refused(() => Mesh.create({ indexes: [65536] }), "OutOfRange", "Mesh.indexes[0]");
  refused(() => Mesh.encode({ ...mesh, indexes: untyped(Int16Array.of(1)) }), "WrongType");
  refused(() => Mesh.decode(hex("01 01 32 010003 03 03 46")), "Malformed", "Mesh.indexes");
  refused(() => Mesh.decode(hex("02 01 32 020003 03 03 46")), "Malformed", "Mesh.visible[0]");
});

test("rules hold for encoders, decoders, getters and JSON", () => {
  const { User } = shapes;
  const user = User.create({ id: ID, email: "a@b" });
  refused(() => User.encode({ ...user, age: 151 }), "Invalid", "User.age");
  refused(() => User.encode({ ...user, share: NaN }), "Invalid", "User.share");
  refused(() => User.encode({ ...user, email: "é".repeat(128) }), "Invalid", "User.email");
  refused(() => User.encode({ ...user, id: untyped(undefined) }), "Invalid", "User.id");
  refused(() => User.fromJSON('{"email": "a@b"}'), "Invalid", "User.id");

  const empty = hex("00 00 46");
  refused(() => User.decode(empty), "Invalid", "User.id");
  refused(() => User.verify(empty), "Invalid", "User.id");
  refused(() => User.reader(empty).email, "Invalid", "User.email");
  assert.equal(User.reader(empty).retries, 3);
  assert.deepEqual(shapes.Settings.encode({ retries: 3 }), hex("0314 010002 02 03 46"));
  assert(!refused(() => User.fromJSON('{"level": "hush"}'), "Malformed").message.includes("hush"));
});

test("a reader looks only at what it is asked for", () => {
  const bytes = Every.encode(Every.create({ text: "ab", numbers: [4n, 5n], maybe: 0 }));
  bytes[1] = 0xff;
  const reader = Every.reader(bytes);
  const { numbers } = reader;
  assert.deepEqual([1, 2, -1, 0.5].map(numbers.get, numbers), [
    5n,
    undefined,
    undefined,
    undefined,
  ]);
  assert.deepEqual([reader.$has("maybe"), reader.$has("count")], [true, false]);
  assert.equal(refused(() => reader.text, "InvalidUtf8", "Every.text").offset, 1);
});

test("an error says when the bytes are those of another wire", () => {
  assert.match(refused(() => Every.decode(hex("00 00 50")), "WrongType").message, /`go`/);
});

test("timestamps go to and from dates, before 1970 too", () => {
  assert.deepEqual($.fromDate(new Date(-1)), { seconds: -1n, nanos: 999_000_000 });
  assert.equal($.toDate({ seconds: -1n, nanos: 999_999_999 }).getTime(), -1);
});

test("a time that a Date cannot hold is refused", () => {
  refused(() => $.fromDate(new Date(Number.NaN)), "OutOfRange");
  refused(() => $.toDate({ seconds: 2n ** 62n, nanos: 0 }), "OutOfRange");
  assert.equal($.toDate({ seconds: 8_640_000_000_000n, nanos: 0 }).getTime(), 8.64e15);
});

test("what would be dropped from a message is refused", () => {
  const { Team } = shapes;
  refused(() => Team.create(untyped({ settings: { retry: 1 } })), "WrongType", "Team.settings");
  refused(() => Every.create(untyped({ at: { second: 1n } })), "WrongType", "Every.at");
  for (const settings of [new Map([["retries", 1]]), new Set(), new Date()]) {
    refused(() => Team.encode(Team.create(untyped({ settings }))), "WrongType", "Team.settings");
  }
  refused(() => Every.encode(untyped(new Map())), "WrongType", "Every");
});

test("a reader is logged as its value, and says how to get its JSON", () => {
  const { Settings } = shapes;
  const bytes = Settings.encode({ retries: 5 });
  const reader = Settings.reader(bytes);
  assert.equal(inspect(reader), "{ retries: 5 }");
  refused(() => JSON.stringify(reader), "Unsupported", "Settings");
  bytes.fill(0xff);
  assert.match(inspect(reader), /^\[SpeccError: Settings/);
});
