// The default locale's names. They are written out, because making the first Intl formatter takes
// longer than a small file does.

export type NameField = "month" | "weekday" | "meridiem" | "era";
export type NameWidth = "narrow" | "short" | "long";

const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

const ERAS: Record<NameWidth, string[]> = {
  narrow: ["B", "A"],
  short: ["BC", "AD"],
  long: ["Before Christ", "Anno Domini"],
};

/** The names of a field in order: January, Monday, AM and BC come first. */
export function englishNames(field: NameField, width: NameWidth): string[] {
  if (field === "meridiem") return ["AM", "PM"];
  if (field === "era") return ERAS[width];
  const names = field === "month" ? MONTHS : WEEKDAYS;
  return width === "long" ? names : names.map((name) => name.slice(0, 3));
}
