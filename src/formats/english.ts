// The default locale's names. They are written out because the first Intl formatter costs more than a small file does.

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

export type NameField = "month" | "weekday" | "meridiem" | "era";
export type Width = "narrow" | "short" | "long";

/** The names of a field in order: January, Monday, AM and BC come first. */
export function englishNames(field: NameField, width: Width): string[] {
  if (field === "meridiem") return ["AM", "PM"];
  if (field === "era")
    return { narrow: ["B", "A"], short: ["BC", "AD"], long: ["Before Christ", "Anno Domini"] }[width];
  return (field === "month" ? MONTHS : WEEKDAYS).map((name) => (width === "long" ? name : name.slice(0, 3)));
}
