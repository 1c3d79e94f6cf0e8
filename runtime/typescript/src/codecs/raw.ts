// Checking a value by its type bytes alone, with no schema.

import { Claims } from "../bytes/claims.js";
import type { Input } from "../bytes/input.js";
import { Members } from "../bytes/members.js";
import { kindAt, openTable, startOf } from "../bytes/open.js";
import type { Table } from "../bytes/table.js";
import { Kind } from "../bytes/wire.js";
import { within } from "../error.js";
import { bin64, bin128, bin192, bin256 } from "./bin.js";
import type { Shape } from "./codec.js";
import { float32, float64 } from "./float.js";
import { byte, int16, int32, int64, uint16, uint32, uint64 } from "./integer.js";
import { bytes, string } from "./sized.js";
import { bool, nil } from "./truth.js";

/** The type of each kind that holds no other, in the order of {@link Kind}. */
// biome-ignore format: a table
export const SCALARS: readonly Shape<unknown>[] = [
  nil, bool, byte, int16, int32, int64, uint16, uint32, uint64,
  bin64, bin128, bin192, bin256, float32, float64, bytes, string,
];

/** Checks a value and all that it holds. */
export function checkRaw(input: Input, end: number, floor: number): void {
  const kind = kindAt(input, end, floor);
  if (kind < Kind.List) {
    SCALARS[kind].$codec.check(input, end, floor);
    return;
  }
  input.enter(end - 1);
  if (kind === Kind.Struct) {
    const members = Members.open(input, end, floor);
    while (members?.isEmpty === false) checkRaw(input, members.next(), members.floor);
  } else if (kind === Kind.List) {
    checkRawElements(input, openTable(input, end, floor, kind));
  } else {
    checkRawFields(input, openTable(input, end, floor, kind));
  }
  input.leave();
  startOf(input, end, floor);
}

function checkRawElements(input: Input, table: Table): void {
  for (let index = 0; index < table.count; index++) {
    try {
      checkRaw(input, table.elementEnd(index), table.elementFloor(index));
    } catch (thrown) {
      throw within(thrown, `[${index}]`);
    }
  }
}

/** Checks the fields of a message, and shows each to `found`. */
export function checkRawFields(
  input: Input,
  table: Table,
  found?: (tag: number, start: number, end: number) => void,
): void {
  const claims = new Claims(table);
  for (let index = 0; index < table.count; index++) {
    const tag = claims.tag(index);
    const end = checkRawField(input, table, claims, index);
    found?.(tag, input.start, end);
  }
}

/** Checks the field at `index`, and returns its end. */
export function checkRawField(input: Input, table: Table, claims: Claims, index: number): number {
  try {
    const end = table.fieldEnd(index);
    checkRaw(input, end, claims.floor(end));
    claims.take(input.start, end);
    return end;
  } catch (thrown) {
    throw within(thrown, `[#${table.tag(index)}]`);
  }
}
