// Values from a program, as text.

/** A `Date` is its instant. Anything else that is no string and no number fits no format. */
export function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  if (value instanceof Date) {
    return Number.isNaN(value.getTime()) ? String(value) : value.toISOString();
  }
  return typeof value === "object" ? "[object]" : String(value);
}

/** A number past 2^53 has lost digits on its way to us. It is marked, so that it fits no format. */
export function exactTextOf(value: unknown): string {
  const hasLostDigits = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return hasLostDigits ? `about ${value}` : textOf(value);
}
