// What messages, values and unions share: the list of their fields.

import { Fault, within } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import type { Codec, Shape } from "./codec.js";
import { Short } from "./integer.js";

/** A field as generated code gives it. `key` is its name in TypeScript, where that differs. */
export type FieldRow = readonly [
  tag: number,
  name: string,
  type: Shape<unknown, unknown>,
  key?: string,
];

/** An owned message, value or union. */
export type Properties = Record<string, unknown>;

export interface Field {
  /** Its index in the order of the tags. */
  readonly slot: number;
  readonly tag: number;
  readonly name: string;
  readonly key: string;
  readonly codec: Codec;
  /** The same, if it is a plain small integer. A call that can reach any type is slow. */
  readonly short: Short | undefined;
}

export class Fields {
  readonly all: readonly Field[];
  readonly byTag = new Map<number, Field>();
  readonly byName = new Map<string, Field>();
  readonly byKey = new Map<unknown, Field>();

  constructor(rows: readonly FieldRow[]) {
    this.all = rows.map(([tag, name, type, key = name], slot) => {
      const codec = type.$codec;
      return { slot, tag, name, key, codec, short: codec instanceof Short ? codec : undefined };
    });
    for (const field of this.all) {
      this.byTag.set(field.tag, field);
      this.byName.set(field.name, field);
      this.byKey.set(field.key, field);
    }
  }

  /** Refuses a property that is no field, and would be lost. The runtime's own begin with `$`. */
  checkKeys(init: Properties): void {
    for (const key of Object.keys(init)) {
      if (this.byKey.has(key) || key.startsWith("$")) continue;
      const meant = this.byName.get(key);
      const hint = meant === undefined ? "" : `: write \`${meant.key}\``;
      throw new Fault("WrongType", 0, `there is no field \`${key}\`${hint}`);
    }
  }

  /** Passes over the value of a key that no field has, if that is allowed. */
  skipUnknown(json: JsonReader, key: string): void {
    if (!json.ignoresUnknown) throw json.unknown("key", key, this.byName.keys());
    json.skip();
  }
}

export function inField(thrown: unknown, field: Field): unknown {
  return within(thrown, `.${field.name}`);
}

/** A `Map` has no properties, and would pass for an empty message. */
export function isObject(value: unknown): value is Properties {
  if (typeof value !== "object" || value === null) return false;
  return !Array.isArray(value) && !(value instanceof Map);
}

/** A caller's value for a field, or else its zero. What objects inherit, as `constructor`, is none. */
export function orZero(field: Field, given: unknown): unknown {
  return isAbsent(field, given) ? field.codec.zero() : given;
}

export function isAbsent(field: Field, given: unknown): boolean {
  return given === undefined || (typeof given === "function" && field.key in Object.prototype);
}
