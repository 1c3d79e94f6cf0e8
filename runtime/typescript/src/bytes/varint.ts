// Writing varints, which read from the right. Each function returns the position after its bytes.

import { putUint16, putUint32 } from "./buffer.js";
import type { Wire } from "./wire.js";

/** The most that a varint and a type byte take. */
export const NUMBER_ROOM = 11;

/** The shortest form of a number below 2³². */
export function putVarint(bytes: Uint8Array, at: number, number: number, wire: Wire): number {
  if (number >= wire.singleLimit) return putWideVarint(bytes, at, number, wire);
  bytes[at] = number;
  return at + 1;
}

function putWideVarint(bytes: Uint8Array, at: number, number: number, wire: Wire): number {
  if (wire.isGrouped) {
    let shift = 7;
    while (shift < 28 && number >>> (shift + 7) !== 0) shift += 7;
    bytes[at] = number >>> shift;
    return putLaterGroups(bytes, at + 1, number, shift - 7);
  }
  const isShort = number <= 0xffff;
  const end = isShort ? putUint16(bytes, at, number) : putUint32(bytes, at, number);
  bytes[end] = isShort ? 0xfd : 0xfe;
  return end + 1;
}

/** The shortest form of `high × 2³² + low`. */
export function putLongVarint(
  bytes: Uint8Array,
  at: number,
  high: number,
  low: number,
  wire: Wire,
): number {
  if (high === 0) return putVarint(bytes, at, low, wire);
  if (!wire.isGrouped) {
    bytes[putUint32(bytes, putUint32(bytes, at, high), low)] = 0xff;
    return at + 9;
  }
  // Four groups take 28 bits, so the number is cut into three such parts.
  const top = high >>> 24;
  const middle = ((high & 0xffffff) << 4) | (low >>> 28);
  let end = putVarint(bytes, at, top === 0 ? middle : top, wire);
  if (top !== 0) end = putLaterGroups(bytes, end, middle, 21);
  return putLaterGroups(bytes, end, low, 21);
}

/** Every group of 7 bits but the first has its top bit set. */
function putLaterGroups(bytes: Uint8Array, at: number, number: number, firstShift: number): number {
  let end = at;
  for (let shift = firstShift; shift >= 0; shift -= 7) bytes[end++] = (number >>> shift) | 0x80;
  return end;
}
