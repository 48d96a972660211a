// Go writes a pattern as one certain moment: 2006-01-02 15:04:05.

const GO_PARTS: Readonly<Record<string, string>> = {
  "Z07:00": "ZZ",
  "-07:00": "ZZ",
  Z0700: "ZZZ",
  "-0700": "ZZZ",
  January: "MMMM",
  Monday: "EEEE",
  Jan: "MMM",
  Mon: "EEE",
  MST: "z",
  PM: "a",
  T: "'T'",
  Z: "'Z'",
  2006: "yyyy",
  "06": "yy",
  "01": "MM",
  "02": "dd",
  _2: "d",
  15: "HH",
  "03": "hh",
  "04": "mm",
  "05": "ss",
  1: "M",
  2: "d",
  3: "h",
};
const LONGEST_FIRST = Object.keys(GO_PARTS).sort((a, b) => b.length - a.length);

/** The fraction after the seconds, or one of the parts above. */
const GO_PART = new RegExp(`(?<=05[.,])(?:0+|9+)|${LONGEST_FIRST.join("|")}`, "g");

/** It has Go's year or Go's time, and outside its names none of the letters of our tokens. */
const GO_PATTERN = /^(?=.*(?:2006|15:04))[^yYdH%]*(?:(?:January|Monday)[^yYdH%]*)*$/;

export function isGoPattern(pattern: string): boolean {
  return GO_PATTERN.test(pattern);
}

export function correctGoPattern(pattern: string): string {
  return pattern.replace(GO_PART, (part) => GO_PARTS[part] ?? "u");
}
