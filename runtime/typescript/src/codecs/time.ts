// Timestamps, which are structs of seconds, nanoseconds and perhaps an offset.

import type { Input } from "../bytes/input.js";
import { Members } from "../bytes/members.js";
import type { Output } from "../bytes/output.js";
import { Kind } from "../bytes/wire.js";
import { Fault, reported, wrongType } from "../error.js";
import type { JsonReader } from "../json/reader.js";
import { fromRfc3339, type Timestamp, type TimestampTz, toRfc3339 } from "../json/rfc3339.js";
import { OBJECT_WEIGHT, SLOT_WEIGHT } from "../limits.js";
import { Codec, type Shape } from "./codec.js";
import { int32, int64, uint32 } from "./integer.js";

const EXPECTED = 'an RFC 3339 time of at most nine decimals, such as "2024-05-17T09:30:00Z"';
const KEYS = ["seconds", "nanos", "offset"];

function checkNanos(nanos: number, offset: number): void {
  if (nanos >= 1e9) throw new Fault("OutOfRange", offset, "the nanoseconds are a second or more");
}

function isTime(value: unknown): value is TimestampTz {
  return typeof value === "object" && value !== null && "seconds" in value;
}

function parseParts(json: JsonReader): TimestampTz {
  const time = { seconds: 0n, nanos: 0, offset: 0 };
  const seen = new Set<string>();
  json.object((key) => {
    if (seen.has(key)) throw json.repeated(key);
    seen.add(key);
    if (key === "seconds") time.seconds = int64.$codec.parse(json);
    else if (key === "nanos") time.nanos = uint32.$codec.parse(json);
    else if (key === "offset") time.offset = int32.$codec.parse(json);
    else throw json.unknown("key", key, KEYS);
  });
  if (!seen.has("seconds")) throw json.fault("Malformed", 'the key "seconds" is missing');
  checkNanos(time.nanos, json.offset);
  return time;
}

class Time<T extends Timestamp> extends Codec<T, T> {
  constructor(private readonly hasZone: boolean) {
    super();
  }

  private make(seconds: bigint, nanos: number, offset: number): T {
    return (this.hasZone ? { seconds, nanos, offset } : { seconds, nanos }) as T;
  }

  zero(): T {
    return this.make(0n, 0, 0);
  }

  isZero(value: unknown): boolean {
    if (!isTime(value)) return false;
    return value.seconds === 0n && value.nanos === 0 && (!this.hasZone || value.offset === 0);
  }

  override weight(): number {
    return OBJECT_WEIGHT + 2 * SLOT_WEIGHT;
  }

  override create(init: unknown): T {
    // A `Date` is no part of a time, and must not become zero.
    if (Object.prototype.toString.call(init) !== "[object Object]") return init as T;
    for (const key of Object.keys(init as object)) {
      if (!KEYS.includes(key)) throw new Fault("WrongType", 0, `a time has no \`${key}\``);
    }
    const { seconds = 0n, nanos = 0, offset = 0 } = init as Partial<TimestampTz>;
    return this.make(seconds, nanos, offset);
  }

  read(input: Input, end: number, floor: number): T {
    const members = Members.open(input, end, floor);
    if (members === undefined) return this.zero();
    const offset = this.hasZone ? int32.$codec.read(input, members.next(), members.floor) : 0;
    const nanos = uint32.$codec.read(input, members.next(), members.floor);
    const seconds = int64.$codec.read(input, members.next(), members.floor);
    checkNanos(nanos, end - 1);
    members.finish();
    return this.make(seconds, nanos, offset);
  }

  write(output: Output, value: unknown): void {
    const start = output.at;
    if (!isTime(value)) throw wrongType(start, "an object of seconds and nanos", value);
    int64.$codec.write(output, value.seconds);
    uint32.$codec.write(output, value.nanos);
    checkNanos(value.nanos, start);
    if (this.hasZone) int32.$codec.write(output, value.offset);
    output.number(output.at - start, Kind.Struct);
  }

  print(value: T): string {
    const { seconds, nanos } = value;
    const offset = this.hasZone ? (value as Timestamp as TimestampTz).offset : 0;
    const text = toRfc3339({ seconds, nanos, offset });
    if (text !== undefined) return `"${text}"`;
    return `{"seconds":${seconds},"nanos":${nanos}${offset === 0 ? "" : `,"offset":${offset}`}}`;
  }

  parse(json: JsonReader): T {
    const time = json.peek() === "{" ? parseParts(json) : fromRfc3339(json.string(EXPECTED));
    if (time === undefined) throw json.fault("Malformed", `expected ${EXPECTED}`);
    return this.make(time.seconds, time.nanos, time.offset);
  }
}

export const timestamp: Shape<Timestamp> = /* @__PURE__ */ new Time(false);
export const timestamptz: Shape<TimestampTz> = /* @__PURE__ */ new Time<TimestampTz>(true);

function checkDate(date: Date, reason: string): void {
  if (Number.isNaN(date.getTime())) throw reported(new Fault("OutOfRange", 0, reason), "");
}

/** The `Date` of a timestamp, which keeps only whole milliseconds. It must be in range. */
export function toDate({ seconds, nanos }: Timestamp): Date {
  const date = new Date(1000 * Number(seconds) + Math.floor(nanos / 1e6));
  checkDate(date, "the time is outside the range of a Date");
  return date;
}

/** The timestamp of a `Date`. It must be valid. */
export function fromDate(date: Date): Timestamp {
  checkDate(date, "the Date is invalid");
  const seconds = Math.floor(date.getTime() / 1000);
  return { seconds: BigInt(seconds), nanos: (date.getTime() - 1000 * seconds) * 1e6 };
}
