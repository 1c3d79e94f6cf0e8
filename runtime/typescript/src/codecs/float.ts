import { bits, putUint32, uint32At } from "../bytes/buffer.js";
import type { Input } from "../bytes/input.js";
import { expectNil } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { Kind, kindName } from "../bytes/wire.js";
import { Fault, wrongType } from "../error.js";
import { parseDecimal, parseFloat32, printFloat } from "../json/decimal.js";
import type { JsonReader } from "../json/reader.js";
import { Codec, type Shape } from "./codec.js";

const EXPECTED = 'a number, "NaN", "Infinity" or "-Infinity"';

export class Float extends Codec<number, number> {
  constructor(
    private readonly kind: Kind,
    readonly width: number,
  ) {
    super();
  }

  zero(): number {
    return 0;
  }

  /** −0.0 is not. */
  isZero(value: unknown): boolean {
    return typeof value === "number" && Object.is(this.rounded(value), 0);
  }

  rounded(value: number): number {
    return this.width === 4 ? Math.fround(value) : value;
  }

  /** Refuses a caller's value that is not of this type. */
  vet(value: unknown, offset: number): asserts value is number {
    if (typeof value !== "number") throw wrongType(offset, "a number", value);
    if (!Number.isFinite(this.rounded(value)) && Number.isFinite(value)) {
      throw this.outOfRange(offset);
    }
  }

  read(input: Input, end: number, floor: number): number {
    if (input.isFixed(end, floor, Kind.Float32, 4)) {
      bits.setUint32(0, uint32At(input.bytes, input.start));
      return bits.getFloat32(0);
    }
    if (input.isFixed(end, floor, Kind.Float64, 8)) {
      bits.setUint32(0, uint32At(input.bytes, input.start));
      bits.setUint32(4, uint32At(input.bytes, input.start + 4));
      const wide = bits.getFloat64(0);
      this.vet(wide, end - 1);
      return this.rounded(wide);
    }
    expectNil(input, end, floor, this.kind);
    return 0;
  }

  write(output: Output, value: unknown): void {
    this.vet(value, output.at);
    if (Number.isNaN(value)) {
      // Engines differ in the sign and the payload that they give it.
      bits.setUint32(0, this.width === 4 ? 0x7fc00000 : 0x7ff80000);
      bits.setUint32(4, 0);
    } else if (this.width === 4) {
      bits.setFloat32(0, value);
    } else {
      bits.setFloat64(0, value);
    }
    const bytes = output.reserve(this.width + 1);
    let end = putUint32(bytes, output.at, bits.getUint32(0));
    if (this.width === 8) end = putUint32(bytes, end, bits.getUint32(4));
    bytes[end] = output.wire.codes[this.kind];
    output.at = end + 1;
  }

  print(value: number): string {
    return printFloat(this.rounded(value), this.width);
  }

  parse(json: JsonReader): number {
    const text = json.digits(EXPECTED);
    if (text === "NaN" || text === "Infinity" || text === "-Infinity") return Number(text);
    if (parseDecimal(text) === undefined) throw json.fault("WrongType", `expected ${EXPECTED}`);
    const number = this.width === 4 ? parseFloat32(text) : Number(text);
    if (!Number.isFinite(number)) throw this.outOfRange(json.offset);
    return number;
  }

  private outOfRange(offset: number): Fault {
    return new Fault("OutOfRange", offset, `the number does not fit ${kindName(this.kind)}`);
  }
}

export const float32: Shape<number> = /* @__PURE__ */ new Float(Kind.Float32, 4);
export const float64: Shape<number> = /* @__PURE__ */ new Float(Kind.Float64, 8);
