// Maps, which are lists of keys and values in turn, with the keys strictly ascending.

import type { Input } from "../bytes/input.js";
import { openTable } from "../bytes/open.js";
import type { Output } from "../bytes/output.js";
import { Table } from "../bytes/table.js";
import { compareUtf8 } from "../bytes/utf8.js";
import { Kind, type Wire } from "../bytes/wire.js";
import { Fault, within, wrongType } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { ENTRY_WEIGHT, MAP_WEIGHT } from "../limits.js";
import { Codec, type Order, type Shape } from "./codec.js";
import { viewElement } from "./list.js";
import { type Reader, View } from "./view.js";

/** A lazy map, whose values read as `V`, and decode to `T`. Its entries are in the order of their keys. */
export interface MapReader<K, V, T> extends Reader<Map<K, T>>, Iterable<[K, V]> {
  readonly size: number;
  /** The value under `key`, by binary search, or `undefined` if there is none. */
  get(key: K): V | undefined;
  has(key: K): boolean;
  keys(): IterableIterator<K>;
  values(): IterableIterator<V>;
  entries(): IterableIterator<[K, V]>;
}

/** `NaN` for what has no order, such as a key of another type. */
function compare(left: Order, right: Order): number {
  if (typeof left !== typeof right) return NaN;
  if (typeof left === "string") return compareUtf8(left, right as string);
  return left === right ? 0 : left < (right as number | bigint) ? -1 : 1;
}

function openMap(input: Input, end: number, floor: number): Table {
  const table = openTable(input, end, floor, Kind.List);
  if (table.count % 2 === 0) return table;
  const reason = `a map has ${table.count} elements, so a key lacks its value`;
  throw new Fault("Malformed", end - 1, reason);
}

function unordered(offset: number): Fault {
  return new Fault("Malformed", offset, "the keys of a map must ascend, and not repeat");
}

class MapView<K, T, V> extends View<Map<K, T>, Entries<K, T, V>> implements MapReader<K, V, T> {
  constructor(codec: Entries<K, T, V>, input: Input, table: Table) {
    super(codec, "", input, table);
    input.start = table.start;
  }

  get size(): number {
    return this.$table.count / 2;
  }

  get(key: K): V | undefined {
    const entry = this.find(key);
    return entry === undefined ? undefined : this.valueAt(entry);
  }

  has(key: K): boolean {
    return this.find(key) !== undefined;
  }

  *keys(): IterableIterator<K> {
    for (let entry = 0; entry < this.size; entry++) yield this.keyAt(entry);
  }

  *values(): IterableIterator<V> {
    for (const [, value] of this) yield value;
  }

  *entries(): IterableIterator<[K, V]> {
    for (let entry = 0; entry < this.size; entry++) yield [this.keyAt(entry), this.valueAt(entry)];
  }

  [Symbol.iterator](): Iterator<[K, V]> {
    return this.entries();
  }

  private keyAt(entry: number): K {
    return viewElement(this.$codec.key, this.$input, this.$table, 2 * entry);
  }

  private valueAt(entry: number): V {
    return viewElement(this.$codec.value, this.$input, this.$table, 2 * entry + 1);
  }

  private find(key: K): number | undefined {
    const wanted = this.$codec.key.order(key);
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(this.keyAt(middle) as Order, wanted);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }
}

class Entries<K, T, V> extends Codec<Map<K, T>, MapReader<K, V, T>> {
  constructor(
    readonly key: Codec<K, K>,
    readonly value: Codec<T, V>,
  ) {
    super();
  }

  zero(): Map<K, T> {
    return new Map();
  }

  isZero(value: unknown): boolean {
    return value instanceof Map && value.size === 0;
  }

  override weight(): number {
    return MAP_WEIGHT;
  }

  private entryWeight(): number {
    return ENTRY_WEIGHT + this.key.weight() + this.value.weight();
  }

  override create(init: unknown): Map<K, T> {
    if (!(init instanceof Map)) return init as Map<K, T>;
    const entries = this.zero();
    for (const [key, value] of init) entries.set(key, this.value.create(value));
    return entries;
  }

  read(input: Input, end: number, floor: number): Map<K, T> {
    const entries = this.zero();
    this.walk(input, end, floor, entries);
    return entries;
  }

  override check(input: Input, end: number, floor: number): void {
    this.walk(input, end, floor, undefined);
  }

  private walk(input: Input, end: number, floor: number, entries: Map<K, T> | undefined): void {
    const table = openMap(input, end, floor);
    input.enter(table.offset);
    input.spend((table.count / 2) * this.entryWeight(), table.offset);
    let previous: K | undefined;
    let index = 0;
    try {
      for (; index < table.count; index++) {
        const keyEnd = table.elementEnd(index);
        const key = this.key.read(input, keyEnd, table.elementFloor(index));
        if (index > 0 && compare(previous as Order, key as Order) >= 0) throw unordered(keyEnd - 1);
        previous = key;
        const valueEnd = table.elementEnd(++index);
        if (entries === undefined) this.value.check(input, valueEnd, keyEnd);
        else entries.set(key, this.value.read(input, valueEnd, keyEnd));
      }
    } catch (thrown) {
      throw within(thrown, `[${index}]`);
    }
    input.leave();
    input.start = table.start;
  }

  override view(input: Input, end: number, floor: number): MapReader<K, V, T> {
    return new MapView(this, input, openMap(input, end, floor));
  }

  override viewAbsent(input: Input, offset: number): MapReader<K, V, T> {
    return new MapView(this, input, Table.empty(input, offset));
  }

  private sorted(entries: Map<K, T>): [Order, T][] {
    const sorted: [Order, T][] = [];
    for (const [key, value] of entries) sorted.push([this.key.order(key), value]);
    return sorted.sort(([a], [b]) => compare(a, b));
  }

  write(output: Output, entries: unknown): void {
    const { at: start, markCount: base } = output;
    if (!(entries instanceof Map)) throw wrongType(start, "a Map", entries);
    output.enter(start);
    let previous: Order | undefined;
    let index = 0;
    try {
      for (const [key, value] of this.sorted(entries)) {
        // Two spellings of one UUID are two keys of a `Map`.
        if (index > 0 && key === previous) throw unordered(output.at);
        previous = key;
        this.key.write(output, key);
        output.markElement();
        index++;
        this.value.write(output, value);
        output.markElement();
        index++;
      }
    } catch (thrown) {
      throw within(thrown, `[${index}]`);
    }
    output.leave();
    output.endList(start, base);
  }

  print(entries: Map<K, T>, wire: Wire): string {
    const printed = [];
    for (const [key, value] of this.sorted(entries)) {
      printed.push(`${this.key.printKey(key as K, wire)}:${this.value.print(value, wire)}`);
    }
    return `{${printed.join()}}`;
  }

  parse(json: JsonReader): Map<K, T> {
    const entries = this.zero();
    json.enter(json.offset);
    json.entries(
      () => this.key.parse(json),
      (key) => {
        if (entries.has(key)) throw json.repeated(String(key));
        json.spend(this.entryWeight(), json.offset);
        const { isSecret } = json;
        try {
          entries.set(key, this.value.parse(json));
        } catch (thrown) {
          json.isSecret = isSecret;
          throw within(thrown, `[${json.quote(String(key))}]`);
        }
      },
    );
    json.leave();
    return entries;
  }
}

/** `map<K, V>`. */
export function map<K, T, V>(
  key: Shape<K>,
  value: Shape<T, V>,
): Shape<Map<K, T>, MapReader<K, V, T>> {
  return new Entries(key.$codec, value.$codec);
}
