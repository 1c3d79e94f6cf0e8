// Times as RFC 3339 spells them, and none of the other spellings of ISO 8601.

/** A point in time: Spec's `timestamp`. */
export interface Timestamp {
  /** Seconds since 1970-01-01T00:00:00Z. */
  seconds: bigint;
  /** Nanoseconds after those seconds. A value of 10⁹ or more is refused both ways. */
  nanos: number;
}

/** A point in time and the UTC offset at which it was seen: Spec's `timestamptz`. */
export interface TimestampTz extends Timestamp {
  /** Seconds east of UTC. They do not change the point in time. */
  offset: number;
}

const SECONDS_PER_DAY = 86_400;
const YEAR_0 = -62_167_219_200;
const YEAR_10000 = 253_402_300_800;

// The RFC lets a space stand for the `T`, and databases write one.
const TIME =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d):(\d\d)(?:\.(\d{1,9}))?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;

/** `YYYY-MM-DDThh:mm:ss`. */
function civil(seconds: number): string {
  return new Date(1000 * seconds).toISOString().slice(0, 19);
}

/** Nothing where the year or the offset has no such spelling. */
export function toRfc3339({ seconds, nanos, offset }: TimestampTz): string | undefined {
  const local = Number(seconds) + offset;
  if (local < YEAR_0 || local >= YEAR_10000) return undefined;
  if (offset % 60 !== 0 || Math.abs(offset) >= SECONDS_PER_DAY) return undefined;
  const fraction = nanos === 0 ? "" : `.${String(nanos).padStart(9, "0").replace(/0+$/, "")}`;
  const distance = civil(Math.abs(offset)).slice(11, 16);
  const zone = offset === 0 ? "Z" : (offset < 0 ? "-" : "+") + distance;
  return civil(local) + fraction + zone;
}

/** A leap second is read as the second before it. */
export function fromRfc3339(text: string): TimestampTz | undefined {
  const match = TIME.exec(text);
  if (match === null) return undefined;
  const [, date, minute, second, fraction = "", sign, zoneHours = 0, zoneMinutes = 0] = match;
  const isLeap = second === "60";
  const spelled = `${date}T${minute}:${isLeap ? "59" : second}`;
  const local = Date.parse(`${spelled}Z`) / 1000;
  // `Date` carries the 30th of February over into March.
  if (Number.isNaN(local) || civil(local) !== spelled) return undefined;
  const distance = 3600 * Number(zoneHours) + 60 * Number(zoneMinutes);
  const offset = sign === "-" ? 0 - distance : distance;
  // A leap second ends a day of UTC.
  if (isLeap && (local - offset + 1) % SECONDS_PER_DAY !== 0) return undefined;
  return { seconds: BigInt(local - offset), nanos: Number(fraction.padEnd(9, "0")), offset };
}
