import type { Wire } from "../bytes/wire.js";
import type { JsonReader } from "../json/reader.js";
import type { Codec } from "./codec.js";
import { Integer } from "./integer.js";
import { Wrapper } from "./wrapper.js";

const UNRECOGNIZED = "unrecognized";

/** A member as generated code gives it. `key` is its name in TypeScript, where that differs. */
export type MemberRow<T> = readonly [name: string, value: T, key?: string];

/** An enum is its base in all but JSON, which has the names of its members. */
export class Enum<T> extends Wrapper<T, T> {
  private readonly values = new Map<string, T>();
  private readonly names = new Map<T, string>();

  constructor(
    readonly inner: Codec<T, T>,
    members: readonly MemberRow<T>[],
  ) {
    super();
    for (const [name, value] of members) {
      this.values.set(name, value);
      this.names.set(value, name);
    }
  }

  override print(value: T, wire: Wire): string {
    const name = this.names.get(value);
    return name === undefined ? `{"${UNRECOGNIZED}":${super.print(value, wire)}}` : `"${name}"`;
  }

  /** A key must be a string, and no member's name begins with `#`. */
  override printKey(value: T): string {
    return JSON.stringify(this.names.get(value) ?? `#${value}`);
  }

  override parse(json: JsonReader): T {
    if (json.peek() === "{") {
      return json.single((key) => {
        if (key !== UNRECOGNIZED) throw json.unknown("key", key, [UNRECOGNIZED]);
        return this.inner.parse(json);
      });
    }
    const name = json.string("the name of a member");
    const member = this.values.get(name);
    if (member !== undefined) return member;
    if (!name.startsWith("#")) throw json.unknown("member", name, this.values.keys());
    const text = name.slice(1);
    return this.inner instanceof Integer ? this.inner.fromText(text, json) : (text as T);
  }
}
