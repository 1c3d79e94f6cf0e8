// Unions: messages that have one field at most.

import { Claims } from "../bytes/claims.js";
import type { Input } from "../bytes/input.js";
import { openTable } from "../bytes/open.js";
import { Output } from "../bytes/output.js";
import { Table } from "../bytes/table.js";
import { Kind, type Wire } from "../bytes/wire.js";
import { Fault, reported, within, wrongType } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { OBJECT_WEIGHT, SLOT_WEIGHT } from "../limits.js";
import {
  type AnyValue,
  any,
  anyMessage,
  checkTag,
  copyAny,
  readInPlace,
  writeRawField,
} from "./any.js";
import type { Codec } from "./codec.js";
import { type Field, inField, isObject, type Properties } from "./fields.js";
import { Message } from "./message.js";
import { decodeField, parseEntries } from "./message-json.js";
import { checkRawField } from "./raw.js";
import { Composite } from "./struct.js";
import { nil } from "./truth.js";
import { View } from "./view.js";
import { innermost } from "./wrapper.js";

/** A union that has no case at all, or one of a newer schema, which is written back. */
export interface Unrecognized {
  case: undefined;
  /** The tag of the newer schema's case. */
  tag?: number | undefined;
  /** The bytes of its payload. */
  value?: AnyValue | undefined;
}

/** The payload of a `nil` case. A newer schema may have put fields in it. */
const EMPTY = /* @__PURE__ */ new Message("", () => [], { split: () => [], join: () => ({}) });

function isNilCase(field: Field): boolean {
  return innermost(field.codec) === nil;
}

/** A nil counts as no case, unless it is a value of the case's type. */
function holdsNil(field: Field): boolean {
  return isNilCase(field) || innermost(field.codec) === any;
}

function severalCases(offset: number, count: number): Fault {
  return new Fault("Malformed", offset, `a union holds one case, but this one has ${count}`);
}

function openUnion(input: Input, end: number, floor: number): Table {
  const table = openTable(input, end, floor, Kind.Message);
  if (table.count > 1) throw severalCases(table.offset, table.count);
  return table;
}

/** The case that a table of one entry holds: a field, a tag that none has, or nothing. */
function caseIn(union: Composite<unknown>, input: Input, table: Table): Field | number | undefined {
  if (table.count === 0) return undefined;
  const field = union.fields.byTag.get(table.tag(0));
  if (field === undefined) return table.tag(0);
  try {
    const end = table.fieldEnd(0);
    if (isNilCase(field)) {
      return openTable(input, end, table.start, Kind.Message).count > 0 ? field.tag : field;
    }
    return input.isNil(end, table.start) && !holdsNil(field) ? undefined : field;
  } catch (thrown) {
    throw inField(thrown, field);
  }
}

class UnionView extends View<Properties> {
  readonly case: string | undefined;
  readonly tag: number | undefined;
  private readonly $found: Field | number | undefined;

  constructor(union: Composite<unknown>, input: Input, table: Table) {
    super(union, union.name, input, table);
    const found = caseIn(union, input, table);
    this.$found = found;
    this.case = typeof found === "object" ? found.key : undefined;
    this.tag = typeof found === "number" ? found : undefined;
    input.start = table.start;
  }

  /** A getter, so that unions of unions are opened only as deeply as they are read. */
  get value(): unknown {
    const { $found: found, $input: input, $table: table } = this;
    if (found === undefined) return undefined;
    const isKnown = typeof found === "object";
    if (isKnown && isNilCase(found)) return null;
    try {
      return (isKnown ? found.codec : any.$codec).view(input, table.fieldEnd(0), table.start);
    } catch (thrown) {
      throw reported(isKnown ? inField(thrown, found) : within(thrown, `[#${found}]`), this.$name);
    }
  }
}

/** What reads and writes a case's payload. */
function payload(field: Field): Codec {
  return isNilCase(field) ? EMPTY : field.codec;
}

export class Union extends Composite<UnionView> {
  zero(): Properties {
    return { case: undefined };
  }

  isZero(value: unknown): boolean {
    return (
      isObject(value) && "case" in value && value.case === undefined && value.tag === undefined
    );
  }

  override weight(): number {
    return OBJECT_WEIGHT + 3 * SLOT_WEIGHT;
  }

  override create(init: unknown): Properties {
    if (!isObject(init)) return init as Properties;
    const field = this.fields.byKey.get(init.case);
    if (field === undefined) return Object.keys(init).length === 0 ? this.zero() : { ...init };
    try {
      const value = init.value === undefined ? field.codec.zero() : field.codec.create(init.value);
      return { case: field.key, value };
    } catch (thrown) {
      throw inField(thrown, field);
    }
  }

  read(input: Input, end: number, floor: number): Properties {
    return this.walk(input, end, floor, true);
  }

  override check(input: Input, end: number, floor: number): void {
    this.walk(input, end, floor, false);
  }

  private walk(input: Input, end: number, floor: number, keeps: boolean): Properties {
    const table = openUnion(input, end, floor);
    input.enter(table.offset);
    const found = caseIn(this, input, table);
    let union = this.zero();
    if (typeof found === "number") {
      const payloadEnd = checkRawField(input, table, new Claims(table), 0);
      input.spend(any.$codec.weight(), table.offset);
      if (keeps)
        union = { case: undefined, tag: found, value: copyAny(input, input.start, payloadEnd) };
    } else if (found !== undefined) {
      try {
        input.spend(found.codec.weight(), table.offset);
        let value: unknown = null;
        if (keeps && !isNilCase(found))
          value = found.codec.read(input, table.fieldEnd(0), table.start);
        else payload(found).check(input, table.fieldEnd(0), table.start);
        union = { case: found.key, value };
      } catch (thrown) {
        throw inField(thrown, found);
      }
    }
    input.leave();
    input.start = table.start;
    return union;
  }

  override view(input: Input, end: number, floor: number): UnionView {
    return new UnionView(this, input, openUnion(input, end, floor));
  }

  override viewAbsent(input: Input, offset: number): UnionView {
    return new UnionView(this, input, Table.empty(input, offset));
  }

  write(output: Output, union: unknown): void {
    const { at: start, markCount: base } = output;
    if (!isObject(union) || !("case" in union))
      throw wrongType(start, "an object with a `case`", union);
    output.enter(start);
    const field = this.fields.byKey.get(union.case);
    if (field !== undefined) {
      try {
        payload(field).write(output, isNilCase(field) ? {} : union.value);
      } catch (thrown) {
        throw inField(thrown, field);
      }
      output.markField(field.tag);
    } else if (union.case !== undefined) {
      throw new Fault("WrongType", start, "the union has no such case");
    } else if (union.tag !== undefined) {
      this.writeUnrecognized(output, union.tag, union.value);
    }
    output.leave();
    output.endMessage(start, base);
  }

  private writeUnrecognized(output: Output, tag: unknown, bytes: unknown): void {
    const start = output.at;
    checkTag(tag, start);
    writeRawField(output, tag, bytes);
    const field = this.fields.byTag.get(tag);
    if (field === undefined) return;
    const isNewer = isNilCase(field) && hasFields(bytes as AnyValue, output, start);
    if (!isNewer)
      throw new Fault("Malformed", start, `the tag ${tag} is that of the case \`${field.name}\``);
  }

  print(union: Properties, wire: Wire): string {
    const field = this.fields.byKey.get(union.case);
    if (field !== undefined) {
      return `{"${field.name}":${isNilCase(field) ? "{}" : field.codec.print(union.value, wire)}}`;
    }
    if (union.tag === undefined) return "{}";
    return `{"#${union.tag}":${any.$codec.print(union.value as AnyValue, wire)}}`;
  }

  parse(json: JsonReader): Properties {
    const { fields } = this;
    const cases: Properties[] = [];
    parseEntries(json, fields, {
      named(field) {
        json.spend(field.codec.weight(), json.offset);
        if (!json.take("null")) cases.push(parseCase(json, field));
        else if (isNilCase(field)) cases.push({ case: field.key, value: null });
      },
      tagged(tag, bytes, offset) {
        const field = fields.byTag.get(tag);
        if (field === undefined || (isNilCase(field) && hasFields(bytes, json, offset))) {
          cases.push({ case: undefined, tag, value: bytes });
        } else if (bytes.length > 0 && !isNilCase(field)) {
          json.spend(field.codec.weight(), offset);
          cases.push({ case: field.key, value: decodeField(json, field, bytes, offset) });
        } else if (holdsNil(field)) {
          cases.push({ case: field.key, value: field.codec.zero() });
        }
      },
    });
    if (cases.length > 1) throw severalCases(json.offset, cases.length);
    return cases[0] ?? this.zero();
  }
}

/** Whether the payload of a `nil` case has fields. It is refused unless it is a message or nil. */
function hasFields(bytes: AnyValue, place: Output | JsonReader, offset: number): boolean {
  if (bytes.length === 0) return false;
  return (
    readInPlace(bytes, place, offset, (input, end) => anyMessage.$codec.read(input, end, 0)).size >
    0
  );
}

function parseCase(json: JsonReader, field: Field): Properties {
  if (!isNilCase(field)) return { case: field.key, value: field.codec.parse(json) };
  const empty = EMPTY.parse(json);
  if (EMPTY.isZero(empty)) return { case: field.key, value: null };
  const output = new Output(json.wire, json);
  EMPTY.write(output, empty);
  return { case: undefined, tag: field.tag, value: output.finish() };
}
