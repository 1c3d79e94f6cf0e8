import type { Input } from "../bytes/input.js";
import type { Output } from "../bytes/output.js";
import type { Wire } from "../bytes/wire.js";
import type { JsonReader } from "../json/reader.js";

/** A schema type whose owned values are `T`, and that a lazy reader gives as `V`. */
export interface Shape<T, V = T> {
  /** For the runtime alone. It may change in any release. */
  readonly $codec: Codec<T, V>;
}

/** A map's key, in the form that decides its place. */
export type Order = number | bigint | string;

/** All that the runtime can do with one schema type. The wire comes with the input or the output. */
export abstract class Codec<T = unknown, V = unknown> implements Shape<T, V> {
  get $codec(): Codec<T, V> {
    return this;
  }

  /** What an absent field reads as. */
  abstract zero(): T;

  /** Whether a message leaves the value out. One of another type is not zero, so `write` sees it. */
  abstract isZero(value: unknown): boolean;

  abstract read(input: Input, end: number, floor: number): T;

  /** Checks a caller's value, and writes it. */
  abstract write(output: Output, value: unknown): void;

  /** The JSON of a value that `write` has accepted. */
  abstract print(value: T, wire: Wire): string;

  abstract parse(json: JsonReader): T;

  /** The memory of the zero value. Whatever makes room for a value counts this before it reads. */
  weight(): number {
    return 0;
  }

  /** A whole value, from one that may leave fields out. */
  create(init: unknown): T {
    return init as T;
  }

  /** Refuses the zero value, if that breaks a rule. */
  checkAbsent(_offset: number): void {}

  /** Writes the value unless a message leaves it out, and says whether it did. */
  writeField(output: Output, value: unknown): boolean {
    const isZero = this.isZero(value);
    if (isZero) this.checkAbsent(output.at);
    else this.write(output, value);
    return !isZero;
  }

  /** Checks all that `read` does. */
  check(input: Input, end: number, floor: number): void {
    this.read(input, end, floor);
  }

  /** What a getter returns. It checks no more than it must. */
  view(input: Input, end: number, floor: number): V {
    return this.read(input, end, floor) as unknown as V;
  }

  viewAbsent(_input: Input, offset: number): V {
    this.checkAbsent(offset);
    return this.zero() as unknown as V;
  }

  order(key: T): Order {
    return key as Order;
  }

  printKey(key: T, wire: Wire): string {
    const text = this.print(key, wire);
    return text.startsWith('"') ? text : `"${text}"`;
  }
}
