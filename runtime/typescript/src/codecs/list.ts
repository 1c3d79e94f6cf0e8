import type { Input } from "../bytes/input.js";
import { openTable } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { Table } from "../bytes/table.js";
import { Kind, type Wire } from "../bytes/wire.js";
import { reported, within, wrongType } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { OBJECT_WEIGHT, SLOT_WEIGHT } from "../limits.js";
import { Codec, type Shape } from "./codec.js";
import { type Reader, View } from "./view.js";

/** A lazy list or array, whose elements read as `V`, and that decodes to `T`. */
export interface ListReader<V, T> extends Reader<T>, Iterable<V> {
  readonly length: number;
  /** The element at `index`, in constant time, or `undefined` if there is none. */
  get(index: number): V | undefined;
}

/** What a getter gives for the element at `index`. */
export function viewElement<V>(
  codec: Codec<unknown, V>,
  input: Input,
  table: Table,
  index: number,
): V {
  try {
    return codec.view(input, table.elementEnd(index), table.elementFloor(index));
  } catch (thrown) {
    throw reported(thrown, `[${index}]`);
  }
}

/** Reads an array of JSON. */
export function parseElements<T>(codec: Codec<T>, json: JsonReader): T[] {
  const values: T[] = [];
  json.array(() => {
    try {
      json.spend(SLOT_WEIGHT + codec.weight(), json.offset);
      values.push(codec.parse(json));
    } catch (thrown) {
      throw within(thrown, `[${values.length}]`);
    }
  });
  return values;
}

export function printElements<T>(codec: Codec<T>, values: Iterable<T>, wire: Wire): string {
  return `[${Array.from(values, (value) => codec.print(value, wire)).join()}]`;
}

export function createElements<T>(codec: Codec<T>, inits: readonly unknown[]): T[] {
  const values: T[] = [];
  try {
    for (const init of inits) values.push(codec.create(init));
  } catch (thrown) {
    throw within(thrown, `[${values.length}]`);
  }
  return values;
}

/** What the readers of lists and arrays share. */
export abstract class Sequence<V, T> extends View<T> implements ListReader<V, T> {
  abstract readonly length: number;

  protected abstract element(index: number): V;

  get(index: number): V | undefined {
    return index >>> 0 === index && index < this.length ? this.element(index) : undefined;
  }

  *[Symbol.iterator](): Iterator<V> {
    for (let index = 0; index < this.length; index++) yield this.element(index);
  }
}

class ListView<T, V> extends Sequence<V, T[]> {
  readonly length: number;

  constructor(
    list: Codec<T[]>,
    private readonly elements: Codec<T, V>,
    input: Input,
    table: Table,
  ) {
    super(list, "", input, table);
    this.length = table.count;
    input.start = table.start;
  }

  protected element(index: number): V {
    return viewElement(this.elements, this.$input, this.$table, index);
  }
}

class List<T, V> extends Codec<T[], ListReader<V, T[]>> {
  constructor(private readonly element: Codec<T, V>) {
    super();
  }

  zero(): T[] {
    return [];
  }

  isZero(value: unknown): boolean {
    return Array.isArray(value) && value.length === 0;
  }

  override weight(): number {
    return OBJECT_WEIGHT;
  }

  override create(init: unknown): T[] {
    return Array.isArray(init) ? createElements(this.element, init) : (init as T[]);
  }

  read(input: Input, end: number, floor: number): T[] {
    const { element } = this;
    const table = openTable(input, end, floor, Kind.List);
    input.enter(table.offset);
    input.spend(table.count * (SLOT_WEIGHT + element.weight()), table.offset);
    const values = new Array<T>(table.count);
    let index = 0;
    try {
      for (; index < table.count; index++) {
        values[index] = element.read(input, table.elementEnd(index), table.elementFloor(index));
      }
    } catch (thrown) {
      throw within(thrown, `[${index}]`);
    }
    input.leave();
    input.start = table.start;
    return values;
  }

  override check(input: Input, end: number, floor: number): void {
    const table = openTable(input, end, floor, Kind.List);
    input.enter(table.offset);
    let index = 0;
    try {
      for (; index < table.count; index++) {
        this.element.check(input, table.elementEnd(index), table.elementFloor(index));
      }
    } catch (thrown) {
      throw within(thrown, `[${index}]`);
    }
    input.leave();
    input.start = table.start;
  }

  override view(input: Input, end: number, floor: number): ListReader<V, T[]> {
    return new ListView(this, this.element, input, openTable(input, end, floor, Kind.List));
  }

  override viewAbsent(input: Input, offset: number): ListReader<V, T[]> {
    return new ListView(this, this.element, input, Table.empty(input, offset));
  }

  write(output: Output, value: unknown): void {
    const { at: start, markCount: base } = output;
    if (!Array.isArray(value)) throw wrongType(start, "an array", value);
    output.enter(start);
    let index = 0;
    try {
      for (; index < value.length; index++) {
        this.element.write(output, value[index]);
        output.markElement();
      }
    } catch (thrown) {
      throw within(thrown, `[${index}]`);
    }
    output.leave();
    output.endList(start, base);
  }

  print(values: T[], wire: Wire): string {
    return printElements(this.element, values, wire);
  }

  parse(json: JsonReader): T[] {
    json.enter(json.offset);
    const values = parseElements(this.element, json);
    json.leave();
    return values;
  }
}

/** `list<T>`. */
export function list<T, V>(element: Shape<T, V>): Shape<T[], ListReader<V, T[]>> {
  return new List(element.$codec);
}
