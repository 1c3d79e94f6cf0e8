// JSON as people and other programs write it.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { ErrorKind } from "specc-runtime";
import { every } from "./generated/suite.js";
import { refused } from "./support.js";

const { Every } = every;

test("each spelling of a value reads as that value", () => {
  const spellings = [
    ['"signed":9223372036854775807', '"signed": "9223372036854775807"'],
    ['"signed":9007199254740993', '"signed": 9.007199254740993e15'],
    ['"count":1000', '"count": 1e3', '"count": 1000.0', '"\\u0063ount": "1000"'],
    ['"single":0.1', '"single": 0.10000000149011612'],
    // Just above the middle of two floats. By way of a float64 it would round down.
    ['"single":1.0000001', '"single": 1.00000005960464477539062500001'],
    ['"double":-0.0', '"double": -0'],
    ['"double":"NaN"', '"double": NaN'],
    ['"at":"2024-05-17T07:30:00.5Z"', '"at": "2024-05-17 09:30:00.500+02:00"'],
    ['"at":{"seconds":999999999999,"nanos":0}', '"at": {"seconds": 999999999999}'],
    ['"level":"High"', '"level": {"unrecognized": 300}'],
    ["", '"text": null', '"count": -0'],
  ];
  for (const [usual, ...others] of spellings) {
    for (const spelling of [usual, ...others]) {
      assert.equal(Every.toJSON(Every.fromJSON(`\ufeff{${spelling}}\r\n`)), `{${usual}}`);
    }
  }
});

test("what does not fit is refused, with its field and its place in the text", () => {
  const cases: [string, ErrorKind, string, number][] = [
    ['{"count": 1.5}', "WrongType", "Every.count", 10],
    ['{"count": 1e999999999999}', "OutOfRange", "Every.count", 10],
    ['{"text": "a", "text": "b"}', "Malformed", "Every", 14],
    ['{"text": "\\ud800"}', "InvalidUtf8", "Every.text", 9],
    ['{"blob": "YQ"}', "Malformed", "Every.blob", 9],
    ['{"at": "2023-02-30T00:00:00Z"}', "Malformed", "Every.at", 7],
    ['{"others": [{"tiny": 200}]}', "OutOfRange", "Every.others[0].tiny", 21],
    ['{"flag": true,}', "Malformed", "Every", 14],
    ['{"flag": true', "Truncated", "Every", 13],
    ["{} {}", "ExtraBytes", "Every", 3],
  ];
  for (const [text, kind, path, offset] of cases) {
    assert.equal(refused(() => Every.fromJSON(text), kind, path).offset, offset, text);
  }
});

test("an unknown key is an error, unless it is to be passed over", () => {
  const text = '{"\\u001b[2J": [1, {"a": null}], "tiny": 1}';
  assert.match(refused(() => Every.fromJSON(text), "Malformed").message, /key "\\u001b\[2J"/);
  assert.equal(Every.fromJSON(text, { ignoreUnknown: true }).tiny, 1);
});
