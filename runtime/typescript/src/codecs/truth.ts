// The types whose code is all that there is to them.

import type { Input } from "../bytes/input.js";
import { expectNil } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { Kind } from "../bytes/wire.js";
import { wrongType } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { Codec, type Shape } from "./codec.js";

export class Bool extends Codec<boolean, boolean> {
  zero(): boolean {
    return false;
  }

  isZero(value: unknown): boolean {
    return value === false;
  }

  vet(value: unknown, offset: number): asserts value is boolean {
    if (typeof value !== "boolean") throw wrongType(offset, "a boolean", value);
  }

  read(input: Input, end: number, floor: number): boolean {
    if (input.isFixed(end, floor, Kind.Bool, 0)) return true;
    if (end <= floor || input.bytes[end - 1] !== input.wire.codes[Kind.Bool] + 1) {
      expectNil(input, end, floor, Kind.Bool);
    }
    return false;
  }

  write(output: Output, value: unknown): void {
    this.vet(value, output.at);
    output.byte(output.wire.codes[Kind.Bool] + (value ? 0 : 1));
  }

  print(value: boolean): string {
    return String(value);
  }

  parse(json: JsonReader): boolean {
    if (json.take("true")) return true;
    if (json.take("false")) return false;
    throw json.unexpected("true or false");
  }
}

class Nil extends Codec<null, null> {
  zero(): null {
    return null;
  }

  isZero(value: unknown): boolean {
    return value === null;
  }

  read(input: Input, end: number, floor: number): null {
    expectNil(input, end, floor, Kind.Nil);
    return null;
  }

  write(output: Output, value: unknown): void {
    if (value !== null) throw wrongType(output.at, "null", value);
    output.code(Kind.Nil);
  }

  print(): string {
    return "null";
  }

  parse(json: JsonReader): null {
    if (json.take("null")) return null;
    throw json.unexpected("null");
  }
}

export const bool: Shape<boolean> = /* @__PURE__ */ new Bool();
export const nil: Shape<null> = /* @__PURE__ */ new Nil();
