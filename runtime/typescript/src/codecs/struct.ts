import type { Output } from "../bytes/output.js";
import { wrongType } from "../error.js";
import { OBJECT_WEIGHT, SLOT_WEIGHT } from "../limits.js";
import { Codec } from "./codec.js";
import {
  type Field,
  type FieldRow,
  Fields,
  inField,
  isAbsent,
  isObject,
  orZero,
  type Properties,
} from "./fields.js";

/** A type that has fields. They are listed on first use, since types may refer to one another. */
export abstract class Composite<V> extends Codec<Properties, V> {
  private listed: Fields | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly rows: () => readonly FieldRow[],
  ) {
    super();
  }

  get fields(): Fields {
    this.listed ??= new Fields(this.rows());
    return this.listed;
  }
}

/**
 * Turns an object into the values of its fields, in order, and back. Generated code spells both
 * out, since engines are far faster with properties that the source names.
 */
export interface Parts<T> {
  split(value: T): unknown[];
  join(parts: never[]): T;
}

/** A message or a `value`: an object that has a property for every field. */
export abstract class Struct<V> extends Composite<V> {
  readonly split: (value: Properties) => unknown[];
  readonly join: (parts: unknown[]) => Properties;
  private zeroWeight = 0;
  private isZeroValid = false;

  constructor(name: string, rows: () => readonly FieldRow[], parts: Parts<unknown>) {
    super(name, rows);
    this.split = parts.split;
    this.join = parts.join as typeof this.join;
  }

  /** Room for the value of each field. */
  protected noParts(): unknown[] {
    return new Array(this.fields.all.length);
  }

  zero(): Properties {
    return this.join(this.fields.all.map((field) => field.codec.zero()));
  }

  override weight(): number {
    if (this.zeroWeight === 0) {
      let weight = OBJECT_WEIGHT;
      for (const field of this.fields.all) weight += SLOT_WEIGHT + field.codec.weight();
      this.zeroWeight = weight;
    }
    return this.zeroWeight;
  }

  isZero(value: unknown): boolean {
    return isObject(value) && this.hasOnlyZeros(value, this.split(value));
  }

  protected hasOnlyZeros(_value: Properties, parts: unknown[]): boolean {
    const { all } = this.fields;
    for (let slot = 0; slot < all.length; slot++) {
      if (!all[slot].codec.isZero(orZero(all[slot], parts[slot]))) return false;
    }
    return true;
  }

  protected abstract writeParts(output: Output, parts: unknown[], value: Properties): void;

  write(output: Output, value: unknown): void {
    if (!isObject(value)) throw wrongType(output.at, "an object", value);
    this.writeParts(output, this.split(value), value);
  }

  /** As the inherited method, but it takes the value apart only once. */
  override writeField(output: Output, value: unknown): boolean {
    if (!isObject(value)) throw wrongType(output.at, "an object", value);
    const parts = this.split(value);
    const isZero = this.hasOnlyZeros(value, parts);
    if (isZero) this.checkAbsent(output.at);
    else this.writeParts(output, parts, value);
    return !isZero;
  }

  override create(init: unknown): Properties {
    if (!isObject(init)) return init as Properties;
    const isPlain = Object.prototype.toString.call(init) === "[object Object]";
    if (!isPlain) throw wrongType(0, "an object", init);
    this.fields.checkKeys(init);
    const given = this.split(init);
    const parts = this.noParts();
    for (const field of this.fields.all) {
      const { codec, slot } = field;
      try {
        parts[slot] = isAbsent(field, given[slot]) ? codec.zero() : codec.create(given[slot]);
      } catch (thrown) {
        throw inField(thrown, field);
      }
    }
    return this.join(parts);
  }

  /** Looks only once, since one byte of nil can stand for a million fields. */
  override checkAbsent(offset: number): void {
    if (this.isZeroValid) return;
    for (const field of this.readingOrder()) {
      try {
        field.codec.checkAbsent(offset);
      } catch (thrown) {
        throw inField(thrown, field);
      }
    }
    this.isZeroValid = true;
  }

  protected readingOrder(): readonly Field[] {
    return this.fields.all;
  }
}
