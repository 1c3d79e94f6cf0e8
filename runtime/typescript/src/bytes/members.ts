import { Fault } from "../error.js";
import { BROKEN, type Input } from "./input.js";
import { expectNil } from "./open.js";
import { Kind } from "./wire.js";

/** Walks a struct's fields from the last to the first, the only way that they can be found. */
export class Members {
  private constructor(
    private readonly input: Input,
    /** Where the struct begins, and so the floor of each field. */
    readonly floor: number,
    private readonly offset: number,
  ) {}

  /** Opens a struct, or gives nothing for nil. */
  static open(input: Input, end: number, floor: number): Members | undefined {
    const length = input.sized(end, floor, Kind.Struct);
    if (length === BROKEN) {
      expectNil(input, end, floor, Kind.Struct);
      return undefined;
    }
    const members = new Members(input, input.start, end - 1);
    // Each field ends where the one that was read before it starts.
    input.start += length;
    return members;
  }

  get isEmpty(): boolean {
    return this.input.start <= this.floor;
  }

  /** The end of the last field that is left, which must be read next. */
  next(): number {
    if (this.isEmpty) throw this.wrongCount("fewer");
    return this.input.start;
  }

  finish(): void {
    if (!this.isEmpty) throw this.wrongCount("more");
  }

  private wrongCount(comparison: string): Fault {
    const reason = `the value has ${comparison} fields than its type declares`;
    return new Fault("Malformed", this.offset, reason);
  }
}
