/** The class of a {@link SpeccError}. The names are those of `ErrorKind` in Rust. More may come. */
export type ErrorKind =
  /** A length or an offset points outside the input. */
  | "Truncated"
  /** A value has another type than the schema declares. */
  | "WrongType"
  /** A number does not fit its type. */
  | "OutOfRange"
  /** A string is not UTF-8, or has a lone surrogate. */
  | "InvalidUtf8"
  /** The input breaks a rule of the format, such as the order of tags, or the grammar of JSON. */
  | "Malformed"
  /** There is input besides the value. */
  | "ExtraBytes"
  /** A limit was passed. {@link SpeccError.limit} names it, if it can be raised. */
  | "Limit"
  /** The wire cannot represent the value. */
  | "Unsupported"
  /** The value breaks a rule of its schema, such as `@required` or `@range`. */
  | "Invalid";

/** The name of a limit. */
export type Limit = "depth" | "expandedBytes" | "frameBytes";

/** What an offset counts. */
export type Unit = "byte" | "character";

/** What was wrong, in which field, and where. */
export class SpeccError extends Error {
  override readonly name = "SpeccError";
  readonly kind: ErrorKind;
  /** The field in which the fault lies, in the schema's names: `Order.lines[2].unit_price`. */
  readonly path: string;
  /** Where the fault is. For a Spec value this is its last byte, and in JSON an index of the text. */
  readonly offset: number;
  /** The limit that was passed, if raising it would cure the error. */
  readonly limit: Limit | undefined;

  constructor(fault: Fault, root: string, unit: Unit) {
    const path = (root + fault.steps).replace(/^\./, "");
    super(`${path && `${path} `}at ${unit} ${fault.offset}: ${fault.reason}`);
    this.kind = fault.kind;
    this.path = path;
    this.offset = fault.offset;
    this.limit = fault.limit;
  }
}

/**
 * An error that is still gathering its path. It is no `Error`, since that fixes the text of its
 * stack trace when it is made. A reason never quotes a value, which could be a secret.
 */
export class Fault {
  steps = "";

  constructor(
    readonly kind: ErrorKind,
    public offset: number,
    readonly reason: string,
    readonly limit?: Limit,
  ) {}
}

/** Puts `step` in front of the path of what was thrown. */
export function within(thrown: unknown, step: string): unknown {
  if (thrown instanceof Fault) {
    thrown.steps = step + thrown.steps;
  }
  return thrown;
}

/** What the caller gets to see of what was thrown in the type `root`. */
export function reported(thrown: unknown, root: string, unit: Unit = "byte"): unknown {
  // The engine's own limits on the stack, a string or a map. Firefox has a class for the first.
  if (
    thrown instanceof RangeError ||
    (thrown instanceof Error && thrown.name === "InternalError")
  ) {
    const reason = `the value is too much for this JavaScript engine: ${thrown.message}`;
    return new SpeccError(new Fault("Limit", 0, reason), root, unit);
  }
  return thrown instanceof Fault ? new SpeccError(thrown, root, unit) : thrown;
}

/** For a caller's value that is not what its declared type says. */
export function wrongType(offset: number, expected: string, value: unknown): Fault {
  const found = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return new Fault("WrongType", offset, `expected ${expected}, found ${found}`);
}
