import { Claims } from "../bytes/claims.js";
import type { Input } from "../bytes/input.js";
import { openTable } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { Table } from "../bytes/table.js";
import { Kind, type Wire } from "../bytes/wire.js";
import { Fault } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { MAP_WEIGHT } from "../limits.js";
import {
  type AnyMessage,
  type AnyValue,
  any,
  anyMessage,
  copyAny,
  FIELD_WEIGHT,
  sortedFields,
  writeRawField,
} from "./any.js";
import { type Field, inField, isAbsent, isObject, orZero, type Properties } from "./fields.js";
import { decodeField, parseEntries } from "./message-json.js";
import { type MessageView, viewClass } from "./message-view.js";
import { checkRawField } from "./raw.js";
import { string } from "./sized.js";
import { Struct } from "./struct.js";

type Unknown = [tag: number, value: AnyValue];

const NONE: readonly Unknown[] = [];

function unknownFields(value: Properties, offset: number): readonly Unknown[] {
  return value.$unknown === undefined ? NONE : sortedFields(value.$unknown, offset);
}

/** Writes a field unless it is zero. The commonest types are called directly, which is faster. */
function writeField(output: Output, field: Field, given: unknown): void {
  if (field.codec === string && typeof given === "string") {
    if (given.length === 0) return;
    output.string(given);
  } else if (field.short !== undefined && typeof given === "number") {
    if (given === 0) return;
    field.short.write(output, given);
  } else if (isAbsent(field, given)) {
    field.codec.checkAbsent(output.at);
    if (!field.codec.writeField(output, field.codec.zero())) return;
  } else if (!field.codec.writeField(output, given)) {
    return;
  }
  output.markField(field.tag);
}

/** Writes the unknown fields from `first` on that come before `field`, and returns the next. */
function writeUnknown(
  output: Output,
  unknown: readonly Unknown[],
  first: number,
  field?: Field,
): number {
  let next = first;
  for (; next < unknown.length; next++) {
    const [tag, bytes] = unknown[next];
    if (field !== undefined && tag > field.tag) break;
    if (tag === field?.tag) {
      const reason = `\`$unknown\` holds the tag ${tag}, which this field has`;
      throw inField(new Fault("Malformed", output.at, reason), field);
    }
    writeRawField(output, tag, bytes);
  }
  return next;
}

export class Message extends Struct<MessageView> {
  private View: typeof MessageView | undefined = undefined;

  protected override hasOnlyZeros(value: Properties, parts: unknown[]): boolean {
    if (!super.hasOnlyZeros(value, parts)) return false;
    return value.$unknown === undefined || anyMessage.$codec.isZero(value.$unknown);
  }

  override create(init: unknown): Properties {
    const value = super.create(init);
    if (isObject(init) && init.$unknown !== undefined) {
      value.$unknown = new Map(unknownFields(init, 0));
    }
    return value;
  }

  read(input: Input, end: number, floor: number): Properties {
    const parts = this.noParts();
    const unknown = this.walk(input, end, floor, parts);
    return this.assemble(parts, unknown);
  }

  private assemble(parts: unknown[], unknown: AnyMessage | undefined): Properties {
    const value = this.join(parts);
    if (unknown !== undefined) value.$unknown = unknown;
    return value;
  }

  override check(input: Input, end: number, floor: number): void {
    this.walk(input, end, floor, undefined);
  }

  /** Reads the fields into `parts` and returns the unknown ones, or only checks them all. */
  private walk(
    input: Input,
    end: number,
    floor: number,
    parts: unknown[] | undefined,
  ): AnyMessage | undefined {
    const table = openTable(input, end, floor, Kind.Message);
    const claims = new Claims(table);
    input.enter(table.offset);
    const { all } = this.fields;
    const isUsual = table.hasOnly(all);
    const unknown = isUsual
      ? undefined
      : this.walkUnknown(input, table, claims, parts !== undefined);
    let index = 0;
    for (let slot = 0; slot < all.length; slot++) {
      const field = all[slot];
      const { codec, tag } = field;
      while (!isUsual && index < table.count && table.tag(index) < tag) index++;
      try {
        if (index < table.count && table.tag(index) === tag) {
          const fieldEnd = table.fieldEnd(index++);
          if (parts === undefined) codec.check(input, fieldEnd, claims.floor(fieldEnd));
          else parts[field.slot] = codec.read(input, fieldEnd, claims.floor(fieldEnd));
          claims.take(input.start, fieldEnd);
        } else {
          codec.checkAbsent(table.offset);
          if (parts !== undefined) parts[field.slot] = codec.zero();
        }
      } catch (thrown) {
        throw inField(thrown, field);
      }
    }
    input.leave();
    input.start = table.start;
    return unknown;
  }

  /**
   * Checks the order of the tags, and the fields that the schema lacks. That comes before the
   * known fields, as it does in Rust, so that of several faults both report the same.
   */
  private walkUnknown(
    input: Input,
    table: Table,
    claims: Claims,
    keeps: boolean,
  ): AnyMessage | undefined {
    let unknown: AnyMessage | undefined;
    const known = this.fields.all;
    let slot = 0;
    for (let index = 0; index < table.count; index++) {
      const tag = claims.tag(index);
      while (slot < known.length && known[slot].tag < tag) slot++;
      if (slot < known.length && known[slot].tag === tag) continue;
      const end = checkRawField(input, table, claims, index);
      if (keeps) {
        input.spend(FIELD_WEIGHT + (unknown === undefined ? MAP_WEIGHT : 0), table.offset);
        unknown ??= new Map();
        unknown.set(tag, copyAny(input, input.start, end));
      }
    }
    return unknown;
  }

  override view(input: Input, end: number, floor: number): MessageView {
    return this.open(input, openTable(input, end, floor, Kind.Message));
  }

  override viewAbsent(input: Input, offset: number): MessageView {
    return this.open(input, Table.empty(input, offset));
  }

  private open(input: Input, table: Table): MessageView {
    this.View ??= viewClass(this.fields.all);
    return new this.View(this, input, table);
  }

  protected writeParts(output: Output, parts: unknown[], value: Properties): void {
    const { at: start, markCount: base } = output;
    output.enter(start);
    const unknown = unknownFields(value, start);
    let next = 0;
    const { all } = this.fields;
    for (let slot = 0; slot < all.length; slot++) {
      const field = all[slot];
      if (next < unknown.length) next = writeUnknown(output, unknown, next, field);
      try {
        writeField(output, field, parts[slot]);
      } catch (thrown) {
        throw inField(thrown, field);
      }
    }
    if (next < unknown.length) writeUnknown(output, unknown, next);
    output.leave();
    output.endMessage(start, base);
  }

  print(value: Properties, wire: Wire): string {
    const parts = this.split(value);
    const entries: [tag: number, text: string][] = [];
    for (const field of this.fields.all) {
      const { codec } = field;
      const shown = orZero(field, parts[field.slot]);
      if (codec.isZero(shown)) continue;
      entries.push([field.tag, `"${field.name}":${codec.print(shown, wire)}`]);
    }
    for (const [tag, bytes] of unknownFields(value, 0)) {
      entries.push([tag, `"#${tag}":${any.$codec.print(bytes, wire)}`]);
    }
    entries.sort(([a], [b]) => a - b);
    return `{${entries.map(([, text]) => text).join()}}`;
  }

  parse(json: JsonReader): Properties {
    const { fields } = this;
    const parts = this.noParts();
    let unknown: AnyMessage | undefined;
    parseEntries(json, fields, {
      named(field) {
        if (!json.take("null")) parts[field.slot] = field.codec.parse(json);
      },
      tagged(tag, bytes, offset) {
        const field = fields.byTag.get(tag);
        if (field === undefined) unknown = (unknown ?? new Map()).set(tag, bytes);
        else if (bytes.length > 0) parts[field.slot] = decodeField(json, field, bytes, offset);
      },
    });
    for (const field of fields.all) {
      if (parts[field.slot] !== undefined) continue;
      try {
        field.codec.checkAbsent(json.offset);
      } catch (thrown) {
        throw inField(thrown, field);
      }
      parts[field.slot] = field.codec.zero();
    }
    return this.assemble(parts, unknown);
  }
}
