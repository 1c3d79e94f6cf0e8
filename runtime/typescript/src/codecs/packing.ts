// The elements of an array, which lie back to back, little-endian, with no type bytes.

import { Fault, wrongType } from "../error.js";
import { Fixed } from "./bin.js";
import type { Codec } from "./codec.js";
import { inField, isObject, orZero } from "./fields.js";
import { Float } from "./float.js";
import { Integer } from "./integer.js";
import { Bool } from "./truth.js";
import { Value } from "./value.js";
import { Wrapper } from "./wrapper.js";

/** A typed array, whatever its elements. */
export interface Numbers extends ArrayBufferView {
  readonly length: number;
  [index: number]: unknown;
}

export interface NumbersClass {
  readonly name: string;
  new (length: number): Numbers;
}

/** How one element is stored. Errors name `offset`, which is that of the whole array. */
export interface Packing {
  readonly width: number;
  /** The typed array that holds such elements, if they are numbers. */
  readonly Numbers?: NumbersClass | undefined;
  /** Whether any bytes are an element. */
  readonly isPlain: boolean;
  load(data: DataView, at: number, offset: number): unknown;
  store(data: DataView, at: number, value: unknown, offset: number): void;
}

type Getter = (at: number, isLittleEndian: true) => unknown;
type Setter = (at: number, value: unknown, isLittleEndian: true) => void;

/** `name` is that of the typed array, and of the methods of a `DataView`, as `Float32` is. */
function numberPacking(codec: Integer<number | bigint> | Float, name: string): Packing {
  const get: Getter = Reflect.get(DataView.prototype, `get${name}`);
  const set: Setter = Reflect.get(DataView.prototype, `set${name}`);
  const checker: { vet(value: unknown, offset: number): void } = codec;
  return {
    width: codec.width,
    Numbers: Reflect.get(globalThis, `${name}Array`),
    isPlain: true,
    load: (data, at) => get.call(data, at, true),
    store(data, at, value, offset) {
      checker.vet(value, offset);
      set.call(data, at, value, true);
    },
  };
}

function boolPacking(codec: Bool): Packing {
  return {
    width: 1,
    isPlain: false,
    load(data, at, offset) {
      const byte = data.getUint8(at);
      if (byte > 1) throw new Fault("Malformed", offset, "the bool is neither 0 nor 1");
      return byte === 1;
    },
    store(data, at, value, offset) {
      codec.vet(value, offset);
      data.setUint8(at, value ? 1 : 0);
    },
  };
}

function binPacking(codec: Fixed<unknown>): Packing {
  const { width } = codec;
  return {
    width,
    isPlain: true,
    load: (data, at) => codec.load(new Uint8Array(data.buffer, data.byteOffset + at, width), 0),
    store(data, at, value, offset) {
      new Uint8Array(data.buffer, data.byteOffset + at).set(codec.content(value, offset));
    },
  };
}

function wrappedPacking(codec: Wrapper<unknown, unknown>): Packing {
  const inner = packingOf(codec.inner);
  if (codec.vet === Wrapper.prototype.vet) return inner;
  return {
    ...inner,
    isPlain: false,
    load(data, at, offset) {
      const value = inner.load(data, at, offset);
      codec.vet(value, offset);
      return value;
    },
    store(data, at, value, offset) {
      inner.store(data, at, value, offset);
      codec.vet(value, offset);
    },
  };
}

function valuePacking(codec: Value): Packing {
  let width = 0;
  const members = codec.fields.all.map((field) => {
    const packing = packingOf(field.codec);
    width += packing.width;
    return { field, packing, place: width - packing.width };
  });
  return {
    width,
    isPlain: members.every((member) => member.packing.isPlain),
    load(data, at, offset) {
      const parts = [];
      for (const { field, packing, place } of members) {
        try {
          parts.push(packing.load(data, at + place, offset));
        } catch (thrown) {
          throw inField(thrown, field);
        }
      }
      return codec.join(parts);
    },
    store(data, at, value, offset) {
      if (!isObject(value)) throw wrongType(offset, "an object", value);
      const parts = codec.split(value);
      for (const { field, packing, place } of members) {
        try {
          packing.store(data, at + place, orZero(field, parts[field.slot]), offset);
        } catch (thrown) {
          throw inField(thrown, field);
        }
      }
    },
  };
}

/** A type that is held in many places is worked out once. */
const known = /* @__PURE__ */ new WeakMap<Codec, Packing>();

export function packingOf(codec: Codec): Packing {
  const packing = known.get(codec) ?? workOut(codec);
  known.set(codec, packing);
  return packing;
}

function workOut(codec: Codec): Packing {
  if (codec instanceof Wrapper) return wrappedPacking(codec);
  if (codec instanceof Value) return valuePacking(codec);
  if (codec instanceof Bool) return boolPacking(codec);
  if (codec instanceof Fixed) return binPacking(codec);
  if (codec instanceof Float) return numberPacking(codec, `Float${8 * codec.width}`);
  if (codec instanceof Integer) {
    const size = codec.width === 8 ? "Big" : "";
    return numberPacking(codec, `${size}${codec.isSigned ? "Int" : "Uint"}${8 * codec.width}`);
  }
  throw new TypeError("the elements of an array must have a fixed size");
}
