import { Fault } from "./error.js";

/** Bounds on the work and memory that one value may cost. */
export interface Limits {
  /** How deeply messages, lists and maps may nest. Default: 128. */
  depth?: number;
  /** The memory that a decoded value may take, unless 16 times the input is more. Default: 1 GiB. */
  expandedBytes?: number;
  /** The size of one frame. Default: 64 MiB. */
  frameBytes?: number;
}

const MEMORY_PER_BYTE = 16;

/** About what engines take for each of these, in bytes. The figures err on the high side. */
export const SLOT_WEIGHT = 16;
export const OBJECT_WEIGHT = 64;
export const BYTES_WEIGHT = 224;
export const MAP_WEIGHT = 224;
export const ENTRY_WEIGHT = 64;

/** What is left of the {@link Limits} during one walk. */
export class Budget {
  readonly depth: number;
  levels: number;
  memory: number;

  constructor(limits: Limits | undefined, inputLength: number) {
    this.depth = limits?.depth ?? 128;
    this.levels = this.depth;
    this.memory = Math.max(limits?.expandedBytes ?? 2 ** 30, MEMORY_PER_BYTE * inputLength);
  }

  /** Goes one level down. */
  enter(offset: number): void {
    if (!(--this.levels >= 0)) {
      const reason = `the data nests deeper than the limit of ${this.depth}, which \`depth\` raises`;
      throw new Fault("Limit", offset, reason, "depth");
    }
  }

  leave(): void {
    this.levels++;
  }

  /** Counts memory that is about to be allocated. */
  spend(bytes: number, offset: number): void {
    this.memory -= bytes;
    if (!(this.memory >= 0)) {
      const reason = "the value needs more memory than the limit, which `expandedBytes` raises";
      throw new Fault("Limit", offset, reason, "expandedBytes");
    }
  }
}
