// The contenders take turns, and each keeps its least CPU time, so other load matters little.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { create, createFileRegistry, fromBinary, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { data } from "./generated/data.js";
import { entries } from "./log.js";

const ROUNDS = 40;
const SOUGHT = 5000;
/** A lazy read is too short for the clock, so it is timed in batches. */
const BATCH = 10_000;

// What protoc-gen-es generates is this descriptor, and types for it.
const descriptors = fromBinary(FileDescriptorSetSchema, readFileSync("generated/data.binpb"));
const ProtoLog = createFileRegistry(descriptors).getMessage("proto.Log");

function specEntry(entry) {
  const [a, b, c, d] = entry.address;
  return { ...entry, address: { a, b, c, d }, size: BigInt(entry.size) };
}

function protoEntry(entry) {
  return { ...entry, address: Buffer.from(entry.address).readUInt32LE(), size: BigInt(entry.size) };
}

// Each encodes what it has decoded, so that its objects have the shapes that it likes.
const specBytes = data.Log.encode(data.Log.create({ entries: entries.map(specEntry) }));
const specLog = data.Log.decode(specBytes);
const protoBytes = toBinary(ProtoLog, create(ProtoLog, { entries: entries.map(protoEntry) }));
const protoLog = fromBinary(ProtoLog, protoBytes);
const jsonText = JSON.stringify({ entries });
const jsonLog = JSON.parse(jsonText);

const races = {
  encode: {
    specc: () => data.Log.encode(specLog),
    "protobuf-es": () => toBinary(ProtoLog, protoLog),
    JSON: () => JSON.stringify(jsonLog),
  },
  decode: {
    specc: () => data.Log.decode(specBytes),
    "protobuf-es": () => fromBinary(ProtoLog, protoBytes),
    JSON: () => JSON.parse(jsonText),
  },
  "one field": {
    specc: () => data.Log.reader(specBytes).entries.get(SOUGHT).request,
    "protobuf-es": () => fromBinary(ProtoLog, protoBytes).entries[SOUGHT].request,
    JSON: () => JSON.parse(jsonText).entries[SOUGHT].request,
  },
};

assert.deepEqual(specLog.entries, entries.map(specEntry));
for (const read of Object.values(races["one field"])) assert.equal(read(), entries[SOUGHT].request);

/** The microseconds of one call, the collector's included. */
function time(work, calls) {
  const before = process.cpuUsage();
  for (let call = 0; call < calls; call++) assert(work());
  const { user, system } = process.cpuUsage(before);
  return (user + system) / calls;
}

function rounded(number) {
  return Number(number.toPrecision(3));
}

const table = {};
for (const [race, contenders] of Object.entries(races)) {
  const least = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, work] of Object.entries(contenders)) {
      const calls = race === "one field" && name === "specc" ? BATCH : 3;
      least[name] = Math.min(least[name] ?? Infinity, time(work, calls));
    }
  }
  table[race] = {};
  for (const [name, micros] of Object.entries(least)) {
    table[race][name] = `${rounded(micros)} µs (${rounded(micros / least.specc)}×)`;
  }
}
table.bytes = { specc: specBytes.length, "protobuf-es": protoBytes.length, JSON: jsonText.length };
console.log(`Node ${process.versions.node}`);
console.table(table);
