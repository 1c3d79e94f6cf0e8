/** One of Spec's three tables of type codes. Nothing in the bytes says which one wrote them. */
export type WireName = "spec" | "go" | "baseproto";

/** What the type byte of a value says that it is. */
// biome-ignore lint/suspicious/noConstEnum: the package does not export it, and inlined it is smaller
export const enum Kind {
  Nil,
  Bool,
  Byte,
  Int16,
  Int32,
  Int64,
  Uint16,
  Uint32,
  Uint64,
  Bin64,
  Bin128,
  Bin192,
  Bin256,
  Float32,
  Float64,
  Bytes,
  String,
  List,
  Message,
  Struct,
}

export interface Wire {
  readonly name: WireName;
  /** The code of each kind. The next code up is `false`, the big list or the big message. */
  readonly codes: readonly number[];
  /** The kind of each code. */
  readonly kinds: readonly (Kind | undefined)[];
  /** Whether a varint has groups of 7 bits, or else a marker after a number of fixed width. */
  readonly isGrouped: boolean;
  /** Varints below this are one byte, which is the number itself. */
  readonly singleLimit: number;
}

/** Stands in for a code that a wire lacks. */
export const NO_CODE = -1;

/** The largest length that the format allows. */
export const MAX_LENGTH = 2 ** 31 - 1;

function makeWire(name: WireName, codes: number[]): Wire {
  const kinds: Kind[] = [];
  // Where two kinds share a code, the later and wider one wins.
  for (const [kind, code] of codes.entries()) {
    if (code === NO_CODE) continue;
    kinds[code] = kind;
    if (kind === Kind.Bool || kind === Kind.List || kind === Kind.Message) {
      kinds[code + 1] = kind;
    }
  }
  const isGrouped = name === "spec";
  return { name, codes, kinds, isGrouped, singleLimit: isGrouped ? 0x80 : 0xfd };
}

const _ = NO_CODE;

// biome-ignore format: a table, in the order of `Kind`
export const WIRES: readonly Wire[] = [
  makeWire("spec",      [0, 1, 3, 10, 10, 11, 20, 20, 21,  _, 30,  _, 31, 40, 41, 50, 51, 60, 70, 80]),
  makeWire("go",        [_, 1, 3, 10, 11, 12, 20, 21, 22, 30, 31,  _, 32, 40, 41, 50, 60, 70, 80, 90]),
  makeWire("baseproto", [_, 1, 3, 10, 11, 12, 20, 21, 22, 40, 41, 42, 43, 30, 31, 50, 60, 70, 80, 90]),
];

export function wireNamed(name: WireName): Wire {
  const wire = WIRES.find((wire) => wire.name === name);
  if (wire === undefined) {
    throw new TypeError('a wire is "spec", "go" or "baseproto"');
  }
  return wire;
}

/** The names that schemas and the raw form of JSON use, in the order of {@link Kind}. */
// biome-ignore format: a table
export const KIND_NAMES: readonly string[] = [
  "nil", "bool", "byte", "int16", "int32", "int64", "uint16", "uint32", "uint64",
  "bin64", "bin128", "bin192", "bin256", "float32", "float64", "bytes", "string",
  "list", "message", "struct",
];

export function kindName(kind: Kind): string {
  return KIND_NAMES[kind];
}

/** The first of the kinds that convert to one another. */
function family(kind: Kind): Kind {
  if (kind >= Kind.Int16 && kind <= Kind.Int64) return Kind.Int16;
  if (kind >= Kind.Uint16 && kind <= Kind.Uint64) return Kind.Uint16;
  return kind === Kind.Float64 ? Kind.Float32 : kind;
}

/** Whether a value of the kind `found` may be read where `declared` is. */
export function accepts(declared: Kind, found: Kind): boolean {
  return family(declared) === family(found);
}

/** The bytes before the code, for the kinds that always have the same number. */
export function fixedWidth(kind: Kind): number | undefined {
  if (kind <= Kind.Bool) return 0;
  if (kind === Kind.Byte) return 1;
  if (kind >= Kind.Bin64 && kind <= Kind.Bin256) return 8 * (kind - Kind.Bin64 + 1);
  if (kind === Kind.Float32) return 4;
  return kind === Kind.Float64 ? 8 : undefined;
}
