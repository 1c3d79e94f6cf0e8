// The raw form of JSON, in which each value names its own type: `{"int32": -5}`.

import { Input } from "../bytes/input.js";
import { Members } from "../bytes/members.js";
import { kindAt, openTable } from "../bytes/open.js";
import { Output } from "../bytes/output.js";
import { KIND_NAMES, Kind, kindName, NO_CODE, type Wire } from "../bytes/wire.js";
import { within } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { BYTES_WEIGHT } from "../limits.js";
import { SCALARS } from "./raw.js";

/** The JSON of bytes that have been checked. No bytes are nil. */
export function printRaw(bytes: Uint8Array, wire: Wire): string {
  if (bytes.length === 0) return '{"nil":null}';
  return printValue(Input.uncounted(bytes, wire), bytes.length);
}

function printValue(input: Input, end: number): string {
  const kind = kindAt(input, end, 0);
  return `{"${kindName(kind)}":${printPayload(input, end, kind)}}`;
}

function printPayload(input: Input, end: number, kind: Kind): string {
  if (kind < Kind.List) {
    const codec = SCALARS[kind].$codec;
    return codec.print(codec.view(input, end, 0), input.wire);
  }
  const children = [];
  if (kind === Kind.Struct) {
    const members = Members.open(input, end, 0);
    while (members?.isEmpty === false) children.push(printValue(input, members.next()));
    return `[${children.reverse().join()}]`;
  }
  const table = openTable(input, end, 0, kind);
  for (let index = 0; index < table.count; index++) {
    if (kind === Kind.List) children.push(printValue(input, table.elementEnd(index)));
    else children.push(`"${table.tag(index)}":${printValue(input, table.fieldEnd(index))}`);
  }
  input.start = table.start;
  return kind === Kind.List ? `[${children.join()}]` : `{${children.join()}}`;
}

/** A tag as the key of an object, in its one spelling. */
export function parseTag(key: string): number | undefined {
  return /^(0|[1-9]\d{0,4})$/.test(key) && Number(key) <= 0xffff ? Number(key) : undefined;
}

/** The bytes of a value in the raw form. Nil has none. */
export function parseRaw(json: JsonReader): Uint8Array {
  const output = new Output(json.wire);
  json.single((name) => {
    const kind = kindNamed(json, name);
    // On a wire that has no code for nil too, it is the absent value.
    if (kind === Kind.Nil) SCALARS[kind].$codec.parse(json);
    else copyPayload(json, output, kind);
  });
  json.spend(output.at, json.offset);
  return output.finish();
}

function kindNamed(json: JsonReader, name: string): Kind {
  const kind = KIND_NAMES.indexOf(name);
  if (kind >= 0) return kind;
  const reason = `${json.quote(name)} is no type of the raw form, as "int32" and "list" are`;
  throw json.fault("Malformed", reason);
}

function copyValue(json: JsonReader, output: Output): void {
  json.single((name) => copyPayload(json, output, kindNamed(json, name)));
}

function copyPayload(json: JsonReader, output: Output, kind: Kind): void {
  if (json.wire.codes[kind] === NO_CODE) {
    const reason = `the \`${json.wire.name}\` wire has no code for ${kindName(kind)}`;
    throw json.fault("Unsupported", reason);
  }
  if (kind < Kind.List) {
    const codec = SCALARS[kind].$codec;
    codec.write(output, codec.parse(json));
    return;
  }
  json.enter(json.offset);
  if (kind === Kind.Message) copyFields(json, output);
  else copyElements(json, output, kind);
  json.leave();
}

function copyElements(json: JsonReader, output: Output, kind: Kind): void {
  const { at: start, markCount: base } = output;
  let index = 0;
  json.array(() => {
    try {
      copyValue(json, output);
    } catch (thrown) {
      throw within(thrown, `[${index}]`);
    }
    if (kind === Kind.List) output.markElement();
    index++;
  });
  if (kind === Kind.List) output.endList(start, base);
  else output.number(output.at - start, Kind.Struct);
}

/** The keys may come in any order, and the data is written in that of the tags. */
function copyFields(json: JsonReader, output: Output): void {
  const { at: start, markCount: base } = output;
  const fields = new Map<number, Uint8Array>();
  json.object((key) => {
    const tag = parseTag(key);
    if (tag === undefined) throw json.fault("Malformed", `${json.quote(key)} is not a tag`);
    if (fields.has(tag)) throw json.repeated(key);
    try {
      copyValue(json, output);
    } catch (thrown) {
      throw within(thrown, `[#${tag}]`);
    }
    json.spend(BYTES_WEIGHT, json.offset);
    fields.set(tag, output.bytes.slice(start, output.at));
    output.at = start;
  });
  for (const [tag, bytes] of [...fields].sort(([a], [b]) => a - b)) {
    output.raw(bytes);
    output.markField(tag);
  }
  output.endMessage(start, base);
}
