import { Fault } from "../error.js";

/** Up to this length, a loop is faster than a call into the host. */
export const SHORT_STRING = 64;

const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = /* @__PURE__ */ new TextEncoder();

/** An array of each short length, from which a string is made in one piece. */
const codeUnits: number[][] = [];

function shortAscii(bytes: Uint8Array, start: number, length: number): string | undefined {
  codeUnits[length] ??= Array.from({ length }, () => 0);
  const units = codeUnits[length];
  let all = 0;
  for (let index = 0; index < length; index++) {
    const byte = bytes[start + index];
    units[index] = byte;
    all |= byte;
  }
  return all < 0x80 ? String.fromCharCode(...units) : undefined;
}

export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  const ascii = end - start <= SHORT_STRING ? shortAscii(bytes, start, end - start) : undefined;
  if (ascii !== undefined) return ascii;
  // Browsers refuse to decode shared memory.
  const isShared = !(bytes.buffer instanceof ArrayBuffer);
  const content = isShared ? bytes.slice(start, end) : bytes.subarray(start, end);
  try {
    return decoder.decode(content);
  } catch {
    const valid = validLength(content);
    if (valid === content.length) throw new RangeError("the string is too long");
    throw new Fault("InvalidUtf8", start + valid, "the string is not valid UTF-8");
  }
}

/** How many bytes at the front are whole characters. */
function validLength(bytes: Uint8Array): number {
  let at = 0;
  while (at < bytes.length) {
    const first = bytes[at];
    if (first >= 0x80 && (first < 0xc2 || first > 0xf4)) return at;
    const length = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    // The second byte rules out long forms, surrogates, and what lies past U+10FFFF.
    let lowest = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
    let highest = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
    for (let index = 1; index < length; index++) {
      if (!(bytes[at + index] >= lowest && bytes[at + index] <= highest)) return at;
      lowest = 0x80;
      highest = 0xbf;
    }
    at += length;
  }
  return at;
}

export function refuseLoneSurrogates(text: string, offset: number): void {
  if (/\p{Surrogate}/u.test(text)) {
    throw new Fault("InvalidUtf8", offset, "the string has a lone surrogate");
  }
}

/** Writes a short `text` at `at`, and says whether it was ASCII. */
export function putAscii(text: string, data: DataView, at: number): boolean {
  const { length } = text;
  let all = 0;
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    const a = text.charCodeAt(index);
    const b = text.charCodeAt(index + 1);
    const c = text.charCodeAt(index + 2);
    const d = text.charCodeAt(index + 3);
    data.setInt32(at + index, a | (b << 8) | (c << 16) | (d << 24), true);
    all |= a | b | c | d;
  }
  for (; index < length; index++) {
    const unit = text.charCodeAt(index);
    data.setUint8(at + index, unit);
    all |= unit;
  }
  return all < 0x80;
}

/** Writes `text` at `at`, where there is room for three bytes a code unit. Returns its length. */
export function putUtf8(text: string, bytes: Uint8Array, at: number): number {
  const { written } = encoder.encodeInto(text, bytes.subarray(at, at + 3 * text.length));
  if (written !== text.length) refuseLoneSurrogates(text, at);
  return written;
}

function isSurrogate(unit: number): boolean {
  return (unit & 0xf800) === 0xd800;
}

export function utf8Length(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    length += unit < 0x80 ? 1 : unit < 0x800 || isSurrogate(unit) ? 2 : 3;
  }
  return length;
}

/** Orders strings as their UTF-8 does. `<` would put U+10000 before U+E000. */
export function compareUtf8(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const a = left.charCodeAt(index);
    const b = right.charCodeAt(index);
    if (a === b) continue;
    if (isSurrogate(a) === isSurrogate(b)) return a - b;
    return isSurrogate(a) ? 1 : -1;
  }
  return left.length - right.length;
}
