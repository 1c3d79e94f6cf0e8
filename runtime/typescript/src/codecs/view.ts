import { Input } from "../bytes/input.js";
import type { Table } from "../bytes/table.js";
import { Fault, reported } from "../error.js";
import type { Limits } from "../limits.js";
import type { Codec } from "./codec.js";

/** What every lazy reader has. The `$` keeps these names apart from those of fields. */
export interface Reader<T> {
  /** The encoded value, with no copy. It is empty if the field was absent. */
  readonly $bytes: Uint8Array;
  /** Checks the whole value, without building it. */
  $verify(limits?: Limits): void;
  /** Checks the whole value, and builds it. */
  $decode(limits?: Limits): T;
}

/** The base of the readers of messages, unions, lists, maps and arrays. */
export class View<T, C extends Codec<T> = Codec<T>> implements Reader<T> {
  constructor(
    readonly $codec: C,
    /** The name with which the paths of errors begin. */
    readonly $name: string,
    readonly $input: Input,
    readonly $table: Table,
  ) {}

  get $bytes(): Uint8Array {
    return this.$input.bytes.subarray(this.$table.start, this.$table.end);
  }

  $verify(limits?: Limits): void {
    const { start, end } = this.$table;
    const { bytes, wire } = this.$input;
    try {
      if (start === end) this.$codec.checkAbsent(start);
      else this.$codec.check(Input.uncounted(bytes, wire, limits), end, start);
    } catch (thrown) {
      throw reported(thrown, this.$name);
    }
  }

  $decode(limits?: Limits): T {
    const { start, end } = this.$table;
    const input = new Input(this.$input.bytes, this.$input.wire, limits, end - start);
    try {
      if (start !== end) return this.$codec.read(input, end, start);
      this.$codec.checkAbsent(start);
      return this.$codec.zero();
    } catch (thrown) {
      throw reported(thrown, this.$name);
    }
  }

  /** `JSON.stringify` calls this. It could write neither a `bigint` nor a `Map`. */
  toJSON(): never {
    const reason = "a reader has no JSON: give its `$decode()` to the `toJSON` of its type";
    throw reported(new Fault("Unsupported", this.$table.start, reason), this.$name);
  }

  /** What Node's `console.log` shows: the value, or why it cannot be read. */
  [Symbol.for("nodejs.util.inspect.custom")](): unknown {
    try {
      return this.$decode();
    } catch (thrown) {
      return `[${thrown}]`;
    }
  }
}
