import type { Input } from "../bytes/input.js";
import type { Output } from "../bytes/output.js";
import type { Wire } from "../bytes/wire.js";
import type { JsonReader } from "../json/reader.js";
import { Codec, type Order, type Shape } from "./codec.js";

/** A type that is another in all that it does not override. */
export abstract class Wrapper<T, V> extends Codec<T, V> {
  abstract readonly inner: Codec<T, V>;

  /** Refuses a value that `inner` accepts, if it breaks a rule of this wrapper. */
  vet(_value: unknown, _offset: number): void {}

  zero(): T {
    return this.inner.zero();
  }

  isZero(value: unknown): boolean {
    return this.inner.isZero(value);
  }

  read(input: Input, end: number, floor: number): T {
    return this.inner.read(input, end, floor);
  }

  write(output: Output, value: unknown): void {
    this.inner.write(output, value);
  }

  print(value: T, wire: Wire): string {
    return this.inner.print(value, wire);
  }

  parse(json: JsonReader): T {
    return this.inner.parse(json);
  }

  override weight(): number {
    return this.inner.weight();
  }

  override create(init: unknown): T {
    return this.inner.create(init);
  }

  override checkAbsent(offset: number): void {
    this.inner.checkAbsent(offset);
  }

  override check(input: Input, end: number, floor: number): void {
    this.inner.check(input, end, floor);
  }

  override view(input: Input, end: number, floor: number): V {
    return this.inner.view(input, end, floor);
  }

  override viewAbsent(input: Input, offset: number): V {
    return this.inner.viewAbsent(input, offset);
  }

  override order(key: T): Order {
    return this.inner.order(key);
  }

  override printKey(key: T, wire: Wire): string {
    return this.inner.printKey(key, wire);
  }
}

/** The type under all names, enums and rules. */
export function innermost(codec: Codec): Codec {
  return codec instanceof Wrapper ? innermost(codec.inner) : codec;
}

/** A named type. Its base is made on first use, since types may refer to one another. */
export class Named<T, V> extends Wrapper<T, V> {
  private made: Codec<T, V> | undefined = undefined;

  constructor(private readonly base: () => Shape<T, V>) {
    super();
  }

  get inner(): Codec<T, V> {
    this.made ??= this.base().$codec;
    return this.made;
  }
}
