// Small inputs that describe huge values. They run in a worker whose heap and stack are small, so
// a walk that is out of proportion ends it, or meets the test's time limit.

import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import * as $ from "specc-runtime";
import { shapes } from "./generated/own.js";
import { every } from "./generated/suite.js";
import { type AnyType, concat, hex, refused } from "./support.js";

const { Every, Node, Older } = every;
const any = $.builtin("spec", $.any);

function varint(number: number): number[] {
  const groups = [number & 0x7f];
  for (let rest = number >>> 7; rest > 0; rest >>>= 7) groups.unshift(rest & 0x7f);
  return groups.map((group, index) => (index === 0 ? group : group | 0x80));
}

function uint32(number: number): number[] {
  return [24, 16, 8, 0].map((shift) => (number >>> shift) & 0xff);
}

/** What makes `length` bytes of data a big message, all of whose `tags` name the whole data. */
function messageEnd(length: number, tags: number[]): number[] {
  const table = tags.flatMap((tag) => [0, tag, ...uint32(length)]);
  return [...table, ...varint(length), ...varint(table.length), 71];
}

function nested(depth: number, tags: number[]): Uint8Array {
  const bytes = [0, 0, 70];
  for (let level = 1; level < depth; level++) bytes.push(...messageEnd(bytes.length, tags));
  return Uint8Array.from(bytes);
}

/** A big list over `data`, whose elements end at `ends`. */
function list(data: Uint8Array, ends: number[]): Uint8Array {
  return concat(data, ends.flatMap(uint32), varint(data.length), varint(4 * ends.length), [61]);
}

const CASES: Record<string, () => void> = {
  "fields that overlap, and so describe 2⁶⁰ messages"() {
    for (const type of [Node, Older, any] as AnyType[]) {
      refused(() => type.decode(nested(60, [1, 2])), "Malformed");
      refused(() => type.verify(nested(60, [1, 2])), "Malformed");
    }
  },

  "elements that overlap"() {
    const text = $.builtin("spec", $.string).encode("a".repeat(100_000));
    const bytes = list(text, new Array(100_000).fill(text.length));
    const strings = $.builtin("spec", $.list($.string));
    refused(() => strings.decode(bytes), "Malformed", "[1]");
    refused(() => [...strings.reader(bytes)], "Malformed", "[1]");
  },

  "nesting at the limit, and past it"() {
    const deepest = Node.decode(nested(128, [1]));
    assert.deepEqual(Node.fromJSON(Node.toJSON(deepest)).right, undefined);
    refused(() => Node.encode(Node.create({ left: deepest })), "Limit");
    const shapeInShape = nested(20_000, [5]);
    for (const type of [shapes.Shape, Older, any] as AnyType[]) {
      assert.equal(refused(() => type.decode(shapeInShape), "Limit").limit, "depth");
      assert.equal(refused(() => type.verify(shapeInShape), "Limit").limit, "depth");
    }
    assert.equal(shapes.Shape.reader(shapeInShape).case, "innerMost");
  },

  "nesting past what the stack holds"() {
    refused(() => Node.decode(nested(20_000, [1]), { depth: Infinity }), "Limit");
  },

  "a value that holds itself"() {
    const node = Node.create();
    node.list.push(node);
    refused(() => Node.encode(node), "Limit");
    refused(() => Node.toJSON(node), "Limit");
    refused(() => Node.create(node), "Limit");
  },

  "nils that each stand for a wide message"() {
    const ends = Array.from({ length: 100_000 }, (_, index) => index + 1);
    const others = list(new Uint8Array(ends.length), ends);
    const bytes = concat(others, messageEnd(others.length, [31]));
    const limits = { expandedBytes: 16 << 20 };
    assert.equal(refused(() => Every.decode(bytes, limits), "Limit").limit, "expandedBytes");
    Every.verify(bytes, limits);
    const json = `{"others": [${"{},".repeat(100_000)}{}]}`;
    assert.equal(refused(() => Every.fromJSON(json, limits), "Limit").limit, "expandedBytes");
  },

  "lengths that claim more than there is"() {
    for (const code of ["32", "33", "3d", "47", "50"]) {
      refused(() => any.decode(hex(`07fffffff8 07fffffff8 ${code}`)), "Truncated");
    }
  },

  "JSON that is deep or long"() {
    refused(() => shapes.Tree.fromJSON("[".repeat(1e6)), "Limit");
    refused(() => any.fromJSON('{"list":['.repeat(1e5)), "Limit");
    refused(() => Every.fromJSON(`{"x":${"[".repeat(1e6)}`, { ignoreUnknown: true }), "Limit");
    refused(() => Every.fromJSON(`{"signed":${"9".repeat(4e6)}}`), "OutOfRange");
    refused(() => Every.fromJSON(`{"single":"${"0".repeat(4e6)}x"}`), "WrongType");
    const { message } = refused(() => Every.fromJSON(`{"${"k".repeat(1e6)}":1}`), "Malformed");
    assert(message.length < 400);
  },
};

if (isMainThread) {
  for (const name of Object.keys(CASES)) {
    test(name, { timeout: 60_000 }, async (context) => {
      const resourceLimits = { maxOldGenerationSizeMb: 64, stackSizeMb: 0.5 };
      const worker = new Worker(new URL(import.meta.url), { workerData: name, resourceLimits });
      context.after(() => worker.terminate());
      assert.deepEqual(await once(worker, "exit"), [0]);
    });
  }
} else {
  (CASES[workerData] as () => void)();
}
