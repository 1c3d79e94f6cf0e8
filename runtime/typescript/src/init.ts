/** What `create` takes for a `T`: the same, but any field at any depth may be left out. */
export type Init<T> = T extends string | number | bigint | boolean | null | undefined
  ? T
  : T extends BigInt64Array | BigUint64Array
    ? T | readonly bigint[]
    : T extends Uint8Array
      ? Uint8Array
      : T extends ArrayBufferView
        ? T | readonly number[]
        : T extends readonly (infer Element)[]
          ? readonly Init<Element>[]
          : T extends ReadonlyMap<infer Key, infer Value>
            ? ReadonlyMap<Key, Init<Value>>
            : FieldsInit<T> & CaseOf<T>;

type FieldsInit<T> = {
  readonly [Key in keyof T]?: Init<T[Key]> | Inherited<Key> | undefined;
};

/** TypeScript finds `constructor` and its like on every object, so they cannot just be absent. */
// biome-ignore lint/complexity/noBannedTypes: these are the members that are meant
type Inherited<Key> = Key extends keyof Object ? Object[Key] : never;

/** A union's case must be named. In a message or a value, a field `case` is like any other. */
type CaseOf<T> = "$unknown" extends keyof T
  ? unknown
  : T extends { case: infer Case extends string }
    ? string extends Case
      ? unknown
      : { readonly case: Case }
    : unknown;
