// Numbers as decimal text, in the spellings that the Rust runtime reads and writes.

/** The number `0.digits × 10^point`, whose digits have no zero at either end. Zero has none. */
export interface Decimal {
  readonly isNegative: boolean;
  readonly digits: string;
  readonly point: number;
}

/** Reads `-12.50e3`. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const all = whole + fraction;
  if (all === "") return undefined;
  let first = 0;
  let end = all.length;
  while (all[first] === "0") first++;
  while (end > first && all[end - 1] === "0") end--;
  const point = first === end ? 0 : whole.length - first + Number(exponent);
  return { isNegative: sign === "-", digits: all.slice(first, end), point };
}

/** No integer type holds a number that has this many digits. */
const TOO_MANY_DIGITS = 21;

/** The integer that `text` says exactly, if it does. A huge one is cut to one that is too large. */
export function parseInteger(text: string): bigint | undefined {
  if (/^-?\d{1,20}$/.test(text)) return BigInt(text);
  const decimal = parseDecimal(text);
  if (decimal === undefined || decimal.point < decimal.digits.length) return undefined;
  const length = Math.min(decimal.point, TOO_MANY_DIGITS);
  const size = BigInt(decimal.digits.slice(0, length).padEnd(length, "0"));
  return decimal.isNegative ? -size : size;
}

/** Every digit of a float32, or of a number halfway between two. */
function exactDigits(size: number): string {
  // The least of them is 2⁻¹⁵⁰, so the product with 10¹⁵⁰ is whole.
  return (BigInt(size * 2 ** 150) * 5n ** 150n).toString().replace(/0+$/, "");
}

/** The float32 that is nearest to a decimal number. `Math.fround` alone would round it twice. */
export function parseFloat32(text: string): number {
  const wide = Number(text);
  const size = Math.abs(wide);
  const rounded = Math.min(Math.fround(size), 2 ** 128);
  const mirrored = 2 * size - rounded;
  const isHalfway = rounded !== size && Math.fround(mirrored) === mirrored && size < 2 ** 128;
  if (!isHalfway) return Math.fround(wide);
  const written = parseDecimal(text)?.digits ?? "";
  const halfway = exactDigits(size);
  if (written === halfway) return Math.fround(wide);
  const nearest = written > halfway ? Math.max(rounded, mirrored) : Math.min(rounded, mirrored);
  return Math.sign(wide) * Math.fround(nearest);
}

/** The shortest text that reads back as a positive float32: the nearest, or else the even one. */
function shortestFloat32(size: number): string {
  for (let decimals = 0; ; decimals++) {
    const [mantissa, exponent] = size.toExponential(decimals).split("e");
    const nearest = Number(mantissa.replace(".", ""));
    const scale = `e${Number(exponent) - decimals}`;
    if (parseFloat32(nearest + scale) === size) {
      // `toExponential` rounds a tie up.
      const below = nearest - 1 + scale;
      const mayTie = nearest % 2 === 1 && parseFloat32(below) === size;
      return mayTie && exactDigits(size) === `${nearest - 1}5` ? below : nearest + scale;
    }
    // A power of two has more room above it than below.
    if (parseFloat32(nearest + 1 + scale) === size) return nearest + 1 + scale;
  }
}

/** A float as JSON. Floats of the two widths change to an exponent at different sizes. */
export function printFloat(value: number, width: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  if (value === 0) return `${sign}0.0`;
  const size = Math.abs(value);
  const shortest = width === 4 ? shortestFloat32(size) : String(size);
  const { digits, point } = parseDecimal(shortest) as Decimal;
  const isPlain = width === 4 ? point >= -5 && point <= 13 : point >= -4 && point <= 16;
  if (!isPlain) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
    return `${sign}${digits[0]}${fraction}e${point > 0 ? "+" : ""}${point - 1}`;
  }
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
  return `${sign}${digits.slice(0, point).padEnd(point, "0")}.${digits.slice(point) || "0"}`;
}
