// `value` types: structs whose fields have positions rather than tags.

import { Input } from "../bytes/input.js";
import { Members } from "../bytes/members.js";
import type { Output } from "../bytes/output.js";
import { Kind, type Wire } from "../bytes/wire.js";
import type { JsonReader } from "../json/reader.js";
import { type Field, inField, orZero, type Properties } from "./fields.js";
import { Struct } from "./struct.js";

export class Value extends Struct<Properties> {
  private backwards: readonly Field[] | undefined = undefined;

  protected override readingOrder(): readonly Field[] {
    this.backwards ??= [...this.fields.all].reverse();
    return this.backwards;
  }

  read(input: Input, end: number, floor: number): Properties {
    const parts = this.noParts();
    return this.walk(input, end, floor, parts) ? this.join(parts) : this.zero();
  }

  override check(input: Input, end: number, floor: number): void {
    this.walk(input, end, floor, undefined);
  }

  /** A walk that fails does not give its levels back, so it has an input of its own. */
  override view(input: Input, end: number, floor: number): Properties {
    const own = Input.uncounted(input.bytes, input.wire);
    const value = this.read(own, end, floor);
    input.start = own.start;
    return value;
  }

  /** Reads the fields into `parts`, or only checks them. It is false for nil. */
  private walk(input: Input, end: number, floor: number, parts: unknown[] | undefined): boolean {
    const members = Members.open(input, end, floor);
    if (members === undefined) {
      this.checkAbsent(end - 1);
      return false;
    }
    for (const field of this.readingOrder()) {
      try {
        if (parts === undefined) field.codec.check(input, members.next(), members.floor);
        else parts[field.slot] = field.codec.read(input, members.next(), members.floor);
      } catch (thrown) {
        throw inField(thrown, field);
      }
    }
    members.finish();
    return true;
  }

  protected writeParts(output: Output, parts: unknown[]): void {
    const start = output.at;
    const { all } = this.fields;
    for (let slot = 0; slot < all.length; slot++) {
      const field = all[slot];
      const given = parts[slot];
      try {
        if (field.short !== undefined && typeof given === "number")
          field.short.write(output, given);
        else field.codec.write(output, orZero(field, given));
      } catch (thrown) {
        throw inField(thrown, field);
      }
    }
    output.number(output.at - start, Kind.Struct);
  }

  print(value: Properties, wire: Wire): string {
    const parts = this.split(value);
    const entries = [];
    for (const field of this.fields.all) {
      entries.push(`"${field.name}":${field.codec.print(orZero(field, parts[field.slot]), wire)}`);
    }
    return `{${entries.join()}}`;
  }

  parse(json: JsonReader): Properties {
    const parts = this.noParts();
    json.object((key) => {
      const field = this.fields.byName.get(key);
      if (field === undefined) return this.fields.skipUnknown(json, key);
      if (parts[field.slot] !== undefined) throw json.repeated(key);
      try {
        parts[field.slot] = field.codec.parse(json);
      } catch (thrown) {
        throw inField(thrown, field);
      }
    });
    for (const { slot, name } of this.fields.all) {
      if (parts[slot] === undefined) throw json.fault("Malformed", `the key "${name}" is missing`);
    }
    return this.join(parts);
  }
}
