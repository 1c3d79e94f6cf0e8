import { Fault } from "../error.js";
import type { Table } from "./table.js";

/**
 * How much of a message's data its fields have not yet taken.
 *
 * Fields may lie in any order, so two could name the same bytes, and 1 KB could describe 2⁴⁰
 * messages. Each field may therefore be only as large as what the others have left.
 */
export class Claims {
  private unclaimed: number;

  constructor(private readonly table: Table) {
    this.unclaimed = table.dataEnd - table.start;
  }

  /** The tag of the field at `index`, checked against the one before it. */
  tag(index: number): number {
    const { table } = this;
    const tag = table.tag(index);
    if (index > 0 && tag <= table.tag(index - 1)) {
      const reason = `the tag ${tag} follows ${table.tag(index - 1)}, but a message's tags must ascend`;
      throw new Fault("Malformed", table.offset, reason);
    }
    return tag;
  }

  /** The floor of the field that ends at `end`. */
  floor(end: number): number {
    return Math.max(end - this.unclaimed, this.table.start);
  }

  /** Records that a field was read. */
  take(start: number, end: number): void {
    this.unclaimed -= end - start;
  }
}
