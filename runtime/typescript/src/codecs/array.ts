// Arrays: `bytes` that hold elements of a fixed size.

import { isTypedArray } from "../bytes/buffer.js";
import type { Input } from "../bytes/input.js";
import { openSized } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { Table } from "../bytes/table.js";
import { Kind, type Wire } from "../bytes/wire.js";
import { Fault, reported, within, wrongType } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { BYTES_WEIGHT, SLOT_WEIGHT } from "../limits.js";
import { Codec, type Shape } from "./codec.js";
import { createElements, type ListReader, parseElements, printElements, Sequence } from "./list.js";
import { type Numbers, type Packing, packingOf } from "./packing.js";
import { innermost } from "./wrapper.js";

/** A typed array for numbers, and an ordinary one for the rest. */
type Elements = Numbers | unknown[];

function isLittleEndian(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}

const IS_LITTLE_ENDIAN = /* @__PURE__ */ isLittleEndian();

function dataOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

class ArrayView extends Sequence<unknown, Elements> {
  readonly length: number;
  private readonly data: DataView;

  constructor(
    array: Codec<Elements>,
    private readonly packing: Packing,
    input: Input,
    place: Table,
  ) {
    super(array, "", input, place);
    this.length = place.count;
    this.data = dataOf(input.bytes);
    input.start = place.start;
  }

  protected element(index: number): unknown {
    const { start, offset } = this.$table;
    try {
      return this.packing.load(this.data, start + index * this.packing.width, offset);
    } catch (thrown) {
      throw reported(thrown, `[${index}]`);
    }
  }
}

class Packed extends Codec<Elements, ArrayView> {
  constructor(private readonly element: Codec) {
    super();
  }

  private get packing(): Packing {
    return packingOf(this.element);
  }

  private allocate(length: number): Elements {
    return new (this.packing.Numbers ?? Array)(length);
  }

  /** Whether it is the typed array of these elements. */
  private isTyped(value: unknown): value is Numbers {
    const { Numbers } = this.packing;
    return Numbers !== undefined && isTypedArray(value, Numbers.name);
  }

  /** Whether the memory of a typed array is its encoding. */
  private get isCopied(): boolean {
    return this.packing.Numbers !== undefined && this.packing.isPlain && IS_LITTLE_ENDIAN;
  }

  zero(): Elements {
    return this.allocate(0);
  }

  isZero(value: unknown): boolean {
    return (Array.isArray(value) || this.isTyped(value)) && value.length === 0;
  }

  override weight(): number {
    return BYTES_WEIGHT;
  }

  override create(init: unknown): Elements {
    if (!Array.isArray(init)) return init as Elements;
    return this.owned(createElements(this.element, init));
  }

  /** Moves numbers into their typed array, which would silently wrap one that does not fit. */
  private owned(values: unknown[]): Elements {
    if (this.packing.Numbers === undefined) return values;
    const bare = packingOf(innermost(this.element));
    const scratch = new DataView(new ArrayBuffer(bare.width));
    const numbers = this.allocate(values.length);
    each(values.length, (index) => {
      bare.store(scratch, 0, values[index], 0);
      numbers[index] = values[index];
    });
    return numbers;
  }

  /** Where the elements are, and how many. */
  private open(input: Input, end: number, floor: number): Table {
    const length = openSized(input, end, floor, Kind.Bytes);
    const { start } = input;
    const { width } = this.packing;
    if (length % width !== 0) {
      const reason = `an array of ${length} bytes has no whole number of elements of ${width} bytes`;
      throw new Fault("Malformed", end - 1, reason);
    }
    if (input.isNil(end, floor)) return Table.empty(input, start);
    input.start = start;
    return new Table(input.bytes, start, start + length, end, length / width, false);
  }

  read(input: Input, end: number, floor: number): Elements {
    const { packing } = this;
    const { start, dataEnd, count } = this.open(input, end, floor);
    const weight = packing.Numbers ? packing.width : SLOT_WEIGHT + this.element.weight();
    input.spend(count * weight, end - 1);
    const values = this.allocate(count);
    if (this.isCopied) {
      new Uint8Array((values as Numbers).buffer).set(input.bytes.subarray(start, dataEnd));
      return values;
    }
    const data = dataOf(input.bytes);
    each(count, (index) => {
      values[index] = packing.load(data, start + index * packing.width, end - 1);
    });
    return values;
  }

  override check(input: Input, end: number, floor: number): void {
    const { packing } = this;
    const { start, count } = this.open(input, end, floor);
    if (packing.isPlain) return;
    const data = dataOf(input.bytes);
    each(count, (index) => packing.load(data, start + index * packing.width, end - 1));
  }

  override view(input: Input, end: number, floor: number): ArrayView {
    return new ArrayView(this, this.packing, input, this.open(input, end, floor));
  }

  override viewAbsent(input: Input, offset: number): ArrayView {
    return new ArrayView(this, this.packing, input, Table.empty(input, offset));
  }

  write(output: Output, values: unknown): void {
    const { packing } = this;
    const start = output.at;
    if (this.isTyped(values) && this.isCopied) {
      output.raw(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    } else if (this.isTyped(values) || Array.isArray(values)) {
      const data = dataOf(output.reserve(values.length * packing.width));
      each(values.length, (index) => {
        packing.store(data, output.at, values[index], start);
        output.at += packing.width;
      });
    } else {
      throw wrongType(start, packing.Numbers?.name ?? "an array", values);
    }
    output.number(output.at - start, Kind.Bytes);
  }

  print(values: Elements, wire: Wire): string {
    return printElements(this.element, values as Iterable<unknown>, wire);
  }

  parse(json: JsonReader): Elements {
    return this.owned(parseElements(this.element, json));
  }
}

/** Calls `step` for each index, and names the one that fails. */
function each(count: number, step: (index: number) => void): void {
  let index = 0;
  try {
    for (; index < count; index++) step(index);
  } catch (thrown) {
    throw within(thrown, `[${index}]`);
  }
}

/** `array<T>`. `A` is the typed array of the elements, if they are numbers. */
export function array<T, A = T[]>(element: Shape<T>): Shape<A, ListReader<T, A>> {
  return new Packed(element.$codec) as unknown as Shape<A, ListReader<T, A>>;
}
