// Annotations. Each wraps the type that it describes, so a type with none pays nothing.

import type { Input } from "../bytes/input.js";
import type { Output } from "../bytes/output.js";
import { utf8Length } from "../bytes/utf8.js";
import { Fault } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { any } from "./any.js";
import type { Codec, Shape } from "./codec.js";
import { Float } from "./float.js";
import { innermost, Wrapper } from "./wrapper.js";

abstract class Rule<T, V> extends Wrapper<T, V> {
  readonly inner: Codec<T, V>;

  constructor(inner: Shape<T, V>) {
    super();
    this.inner = inner.$codec;
  }
}

/** A rule that keeps some measure of the value between two ends, both inclusive. */
abstract class Bounds<T, V> extends Rule<T, V> {
  protected abstract readonly what: string;
  protected abstract readonly annotation: string;

  constructor(
    inner: Shape<T, V>,
    private readonly least: number | bigint | undefined,
    private readonly most: number | bigint | undefined,
  ) {
    super(inner);
  }

  /** The measure of an owned value or of a view. */
  protected abstract measure(value: unknown): number | bigint;

  /** NaN is outside every range. */
  override vet(value: unknown, offset: number): void {
    const { least, most } = this;
    const measure = this.measure(value);
    if (measure >= this.end(least, -Infinity) && measure <= this.end(most, Infinity)) return;
    const ends = `${least ?? ""}..${most === undefined ? "" : `=${most}`}`;
    throw new Fault(
      "Invalid",
      offset,
      `the ${this.what} is outside \`@${this.annotation}(${ends})\``,
    );
  }

  protected end(stated: number | bigint | undefined, open: number): number | bigint {
    return stated ?? open;
  }

  override checkAbsent(offset: number): void {
    super.checkAbsent(offset);
    this.vet(this.zero(), offset);
  }

  override read(input: Input, end: number, floor: number): T {
    const value = super.read(input, end, floor);
    this.vet(value, end - 1);
    return value;
  }

  override check(input: Input, end: number, floor: number): void {
    super.check(input, end, floor);
    this.view(input, end, floor);
  }

  override view(input: Input, end: number, floor: number): V {
    const view = super.view(input, end, floor);
    this.vet(view, end - 1);
    return view;
  }

  override viewAbsent(input: Input, offset: number): V {
    this.checkAbsent(offset);
    return super.viewAbsent(input, offset);
  }

  override write(output: Output, value: unknown): void {
    const start = output.at;
    super.write(output, value);
    this.vet(value, start);
  }

  override parse(json: JsonReader): T {
    json.peek();
    const { offset } = json;
    const value = super.parse(json);
    this.vet(value, offset);
    return value;
  }
}

class Range<T extends number | bigint> extends Bounds<T, T> {
  protected readonly what = "value";
  protected readonly annotation = "range";

  /** A float32 is compared as it will be stored, and so are the ends. */
  protected measure(value: unknown): number | bigint {
    const base = innermost(this.inner);
    return base instanceof Float ? base.rounded(value as number) : (value as T);
  }

  protected override end(stated: number | bigint | undefined, open: number): number | bigint {
    return stated === undefined ? open : this.measure(stated);
  }
}

class Length<T, V> extends Bounds<T, V> {
  protected readonly what = "length";
  protected readonly annotation = "len";

  protected measure(value: unknown): number {
    if (typeof value === "string") return utf8Length(value);
    return (value as ArrayLike<unknown>).length ?? (value as Map<unknown, unknown>).size;
  }
}

/** A field that is always written, and for which nil means that it is absent. */
abstract class Presence<T, V> extends Rule<T, V> {
  override isZero(): boolean {
    return false;
  }

  override read(input: Input, end: number, floor: number): T {
    if (!input.isNil(end, floor)) return super.read(input, end, floor);
    this.checkAbsent(end - 1);
    return this.zero();
  }

  override check(input: Input, end: number, floor: number): void {
    if (input.isNil(end, floor)) this.checkAbsent(end - 1);
    else super.check(input, end, floor);
  }

  override view(input: Input, end: number, floor: number): V {
    return input.isNil(end, floor)
      ? this.viewAbsent(input, end - 1)
      : super.view(input, end, floor);
  }

  override viewAbsent(_input: Input, offset: number): V {
    this.checkAbsent(offset);
    return this.zero() as unknown as V;
  }
}

class Required<T, V> extends Presence<T, V> {
  override checkAbsent(offset: number): void {
    throw new Fault("Invalid", offset, "the field is `@required`, but is absent");
  }

  override write(output: Output, value: unknown): void {
    this.refuseNil(value, output.at);
    super.write(output, value);
  }

  override parse(json: JsonReader): T {
    const value = super.parse(json);
    this.refuseNil(value, json.offset);
    return value;
  }

  private refuseNil(value: unknown, offset: number): void {
    if (this.inner.isZero(value) && innermost(this.inner) === any) this.checkAbsent(offset);
  }
}

class Default<T> extends Presence<T, T> {
  constructor(
    inner: Shape<T>,
    private readonly value: T,
  ) {
    super(inner);
  }

  override zero(): T {
    const base = innermost(this.inner);
    return base instanceof Float ? (base.rounded(this.value as number) as T) : this.value;
  }

  /** The compiler has checked the default against the field's other rules. */
  override checkAbsent(): void {}
}

/** Errors never quote a value. Those of JSON do quote keys and the names of members. */
class Redacted<T, V> extends Rule<T, V> {
  override parse(json: JsonReader): T {
    const wasSecret = json.isSecret;
    json.isSecret = true;
    const value = super.parse(json);
    json.isSecret = wasSecret;
    return value;
  }
}

/** `@range(least..=most)`. */
export function range<T extends number | bigint>(
  inner: Shape<T>,
  least: T | undefined,
  most?: T,
): Shape<T> {
  return new Range(inner, least, most);
}

/** `@len(least..=most)`. */
export function len<T, V>(
  inner: Shape<T, V>,
  least: number | undefined,
  most?: number,
): Shape<T, V> {
  return new Length(inner, least, most);
}

/** `@required`. */
export function required<T, V>(inner: Shape<T, V>): Shape<T, V> {
  return new Required(inner);
}

/** `@default(value)`. */
export function withDefault<T>(inner: Shape<T>, value: T): Shape<T> {
  return new Default(inner, value);
}

/** `@redact`. */
export function redact<T, V>(inner: Shape<T, V>): Shape<T, V> {
  return new Redacted(inner);
}
