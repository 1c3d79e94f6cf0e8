// Opening a value by its type byte, and saying why one does not open.

import { Fault } from "../error.js";
import { BROKEN, Input } from "./input.js";
import { entryWidth, Table } from "./table.js";
import { accepts, fixedWidth, Kind, kindName, WIRES } from "./wire.js";

const OVERLAPS = "overlaps another value, or begins before its parent's data";

export function kindAt(input: Input, end: number, floor: number): Kind {
  if (end === 0) throw new Fault("Truncated", 0, "expected a value, but there are no bytes for it");
  if (end <= floor) throw new Fault("Malformed", end - 1, `the value ${OVERLAPS}`);
  const code = input.bytes[end - 1];
  const kind = input.wire.kinds[code];
  if (kind === undefined) {
    const reason = `${code} is no type code of the \`${input.wire.name}\` wire`;
    throw new Fault("WrongType", end - 1, reason + wireHint(input, end, floor));
  }
  return kind;
}

/** Where the value begins, whatever it is. Its content is not checked. */
export function startOf(input: Input, end: number, floor: number): number {
  const kind = kindAt(input, end, floor);
  if (!opens(input, end, floor, kind)) throw damaged(input, end, floor, kind);
  return input.start;
}

/** For a value that is not a well-formed `expected`. Only nil may stand in for one. */
export function expectNil(input: Input, end: number, floor: number, expected: Kind): void {
  const found = kindAt(input, end, floor);
  if (found === Kind.Nil) {
    input.start = end - 1;
    return;
  }
  if (accepts(expected, found)) throw damaged(input, end, floor, found);
  const reason = `expected ${kindName(expected)}, found ${kindName(found)}`;
  throw new Fault("WrongType", end - 1, reason + wireHint(input, end, floor, expected));
}

/** Opens a list or a message. Nil is an empty one. */
export function openTable(input: Input, end: number, floor: number, kind: Kind): Table {
  const table = Table.cut(input, end, floor, kind);
  if (table !== undefined) return table;
  expectNil(input, end, floor, kind);
  return Table.empty(input, end - 1);
}

/** The length of a string or of `bytes`, whose content is then at `input.start`. Nil is empty. */
export function openSized(input: Input, end: number, floor: number, kind: Kind): number {
  const length = input.sized(end, floor, kind);
  if (length !== BROKEN) return length;
  expectNil(input, end, floor, kind);
  return 0;
}

export function expectNothingBefore(start: number): void {
  if (start !== 0) {
    const reason = `the value begins at byte ${start}, and nothing may come before it`;
    throw new Fault("ExtraBytes", 0, reason);
  }
}

function opens(input: Input, end: number, floor: number, kind: Kind): boolean {
  const width = fixedWidth(kind);
  if (width !== undefined) {
    input.start = end - 1 - width;
  } else if (kind === Kind.List || kind === Kind.Message) {
    input.start = Table.cut(input, end, floor, kind)?.start ?? BROKEN;
  } else if (kind >= Kind.Bytes) {
    return input.sized(end, floor, kind) !== BROKEN;
  } else if (input.varint(end - 1) === BROKEN) {
    return false;
  }
  return input.start >= floor;
}

/** Says why a value with the right type byte did not open. */
function damaged(input: Input, end: number, floor: number, kind: Kind): Fault {
  const name = kindName(kind);
  if (opens(input, end, 0, kind)) return new Fault("Malformed", end - 1, `the ${name} ${OVERLAPS}`);
  const hint = wireHint(input, end, floor);
  if (kind === Kind.List || kind === Kind.Message) {
    const length = input.length(end - 1);
    const isBig = input.bytes[end - 1] !== input.wire.codes[kind];
    if (length !== BROKEN && length % entryWidth(kind, isBig) !== 0) {
      const reason = `a ${name} table of ${length} bytes has no whole number of entries`;
      return new Fault("Malformed", end - 1, reason + hint);
    }
  }
  return new Fault("Truncated", end - 1, `the ${name} is cut off, or its length is wrong${hint}`);
}

/** Names the other wires on which the bytes would open, as `expected` if that is given. */
function wireHint(input: Input, end: number, floor: number, expected?: Kind): string {
  const names = [];
  for (const wire of WIRES) {
    const found = wire.kinds[input.bytes[end - 1]];
    if (wire === input.wire || found === undefined) continue;
    const isPlausible = expected === undefined ? found !== Kind.Nil : accepts(expected, found);
    if (isPlausible && opens(new Input(input.bytes, wire), end, floor, found)) {
      names.push(wire.name);
    }
  }
  if (names.length === 0) return "";
  return `; these bytes would open on the \`${names.join("` or `")}\` wire`;
}
