// Bytes as text: Base64, hex, and the spellings of a UUID.

/** `fromCharCode` takes its arguments on the stack. */
const CHUNK = 4096;

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  }
  return btoa(binary);
}

/** Reads padded Base64 in its one spelling. */
export function fromBase64(text: string): Uint8Array | undefined {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return undefined;
  }
  // `atob` lets spaces, missing padding and stray bits through.
  if (btoa(binary) !== text) return undefined;
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

const HEX_DIGITS = "0123456789abcdef";
const HYPHEN = 0x2d;

function hexCodes(bytes: Uint8Array, start: number, end: number): number[] {
  const codes = [];
  for (let at = start; at < end; at++) {
    codes.push(HEX_DIGITS.charCodeAt(bytes[at] >> 4), HEX_DIGITS.charCodeAt(bytes[at] & 15));
  }
  return codes;
}

export function toHex(bytes: Uint8Array, start: number, width: number): string {
  return String.fromCharCode(...hexCodes(bytes, start, start + width));
}

export function fromHex(text: string, width: number): Uint8Array | undefined {
  if (text.length !== 2 * width || /[^\da-f]/i.test(text)) return undefined;
  const bytes = new Uint8Array(width);
  for (let at = 0; at < width; at++) {
    bytes[at] = (nibble(text.charCodeAt(2 * at)) << 4) | nibble(text.charCodeAt(2 * at + 1));
  }
  return bytes;
}

/** The value of a hex digit. Letters of both cases have bit 6 set, and count from 1. */
function nibble(code: number): number {
  return (code & 15) + 9 * (code >> 6);
}

export function toUuid(bytes: Uint8Array, start: number): string {
  const codes = hexCodes(bytes, start, start + 16);
  for (const place of [20, 16, 12, 8]) codes.splice(place, 0, HYPHEN);
  return String.fromCharCode(...codes);
}

/** Reads 32 hex digits, or the hyphenated form, which may have braces or `urn:uuid:`. */
export function fromUuid(text: string): Uint8Array | undefined {
  const bare = /^\{.{36}\}$/.test(text) ? text.slice(1, -1) : text.replace(/^urn:uuid:/, "");
  const isHyphenated = /^.{8}-.{4}-.{4}-.{4}-.{12}$/.test(bare);
  return fromHex(isHyphenated ? bare.replaceAll("-", "") : text, 16);
}
