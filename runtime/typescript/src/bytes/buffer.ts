import { wrongType } from "../error.js";

/** A `Uint8Array` that is not shared, spelled so that every version of TypeScript knows it. */
export type OwnBytes = ReturnType<typeof Uint8Array.of>;

/** Bytes to read. A Node `Buffer` is a `Uint8Array`. */
export type Bytes = Uint8Array | ArrayBuffer;

/** Unlike `instanceof`, it knows the arrays of other realms, such as a frame or a test's sandbox. */
export function isTypedArray(value: unknown, className: string): value is ArrayBufferView {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === className;
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || isTypedArray(value, "Uint8Array");
}

/** The same memory as a plain `Uint8Array`. The `slice` of a Node `Buffer` would not copy. */
export function plainBytes(bytes: Bytes): Uint8Array {
  if (isBytes(bytes)) {
    const isPlain = bytes.constructor === Uint8Array;
    return isPlain ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  }
  if (bytes?.[Symbol.toStringTag] === "ArrayBuffer") {
    return new Uint8Array(bytes);
  }
  throw wrongType(0, "a Uint8Array or an ArrayBuffer", bytes);
}

export function uint16At(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

export function uint32At(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}

export function putUint16(bytes: Uint8Array, at: number, number: number): number {
  bytes[at] = number >>> 8;
  bytes[at + 1] = number;
  return at + 2;
}

export function putUint32(bytes: Uint8Array, at: number, number: number): number {
  return putUint16(bytes, putUint16(bytes, at, number >>> 16), number);
}

/** Where a float or a bigint is turned into its bits, and back. Engines do that without a call. */
export const bits: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
