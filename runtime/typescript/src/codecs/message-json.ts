// Reading the object of a message or a union.

import { within } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { type AnyValue, FIELD_WEIGHT, readInPlace } from "./any.js";
import { type Field, type Fields, inField } from "./fields.js";
import { parseRaw, parseTag } from "./raw-json.js";

/** What takes the entries of an object. */
export interface Entries {
  /** Reads the value under a field's name. */
  named(field: Field): void;
  /** Takes the bytes of the value under a key such as `"#12"`. */
  tagged(tag: number, bytes: AnyValue, offset: number): void;
}

export function parseEntries(json: JsonReader, fields: Fields, entries: Entries): void {
  const seen = new Set<number>();
  json.enter(json.offset);
  json.object((key) => {
    const named = fields.byName.get(key);
    const tag = named?.tag ?? (key.startsWith("#") ? parseTag(key.slice(1)) : undefined);
    if (tag === undefined) return fields.skipUnknown(json, key);
    if (seen.has(tag)) throw json.repeated(key);
    seen.add(tag);
    try {
      if (named !== undefined) return entries.named(named);
      json.peek();
      const { offset } = json;
      json.spend(FIELD_WEIGHT, offset);
      entries.tagged(tag, parseRaw(json), offset);
    } catch (thrown) {
      const field = fields.byTag.get(tag);
      throw field === undefined ? within(thrown, `[#${tag}]`) : inField(thrown, field);
    }
  });
  json.leave();
}

/** Reads a field that the writer's schema lacked, as decoding would. */
export function decodeField(
  json: JsonReader,
  field: Field,
  bytes: AnyValue,
  offset: number,
): unknown {
  return readInPlace(bytes, json, offset, (input, end) => field.codec.read(input, end, 0));
}
