import type { Input } from "../bytes/input.js";
import type { Output } from "../bytes/output.js";
import { Kind, type Wire } from "../bytes/wire.js";
import type { JsonReader } from "../json/reader.js";
import { Codec, type Shape } from "./codec.js";

class Optional<T, V> extends Codec<T | undefined, V | undefined> {
  constructor(private readonly inner: Codec<T, V>) {
    super();
  }

  zero(): undefined {
    return undefined;
  }

  isZero(value: unknown): boolean {
    return value === undefined;
  }

  override create(init: unknown): T | undefined {
    return init === undefined ? undefined : this.inner.create(init);
  }

  read(input: Input, end: number, floor: number): T | undefined {
    if (input.isNil(end, floor)) return undefined;
    input.spend(this.inner.weight(), end - 1);
    return this.inner.read(input, end, floor);
  }

  override check(input: Input, end: number, floor: number): void {
    if (!input.isNil(end, floor)) this.inner.check(input, end, floor);
  }

  override view(input: Input, end: number, floor: number): V | undefined {
    return input.isNil(end, floor) ? undefined : this.inner.view(input, end, floor);
  }

  write(output: Output, value: unknown): void {
    if (value === undefined) output.code(Kind.Nil);
    else this.inner.write(output, value);
  }

  print(value: T | undefined, wire: Wire): string {
    return value === undefined ? "null" : this.inner.print(value, wire);
  }

  parse(json: JsonReader): T | undefined {
    if (json.take("null")) return undefined;
    json.spend(this.inner.weight(), json.offset);
    return this.inner.parse(json);
  }
}

/** `*T`. */
export function optional<T, V>(inner: Shape<T, V>): Shape<T | undefined, V | undefined> {
  return new Optional(inner.$codec);
}
