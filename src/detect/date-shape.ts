// The ways to read a value's numbers as a date.

export type Order = "dmy" | "mdy" | "ymd";

/** A token for each number. */
type Tokens = readonly string[];

export type DateShape =
  /** Each order is as likely as the next, and only the data can tell. */
  | { kind: "open"; orders: [Order, Tokens][] }
  /** Custom gives one reading. A `rival` is believed only if the data insists on it. */
  | { kind: "fixed"; tokens: Tokens; rival?: Tokens };

function open(...orders: [Order, string][]): DateShape {
  return { kind: "open", orders: orders.map(([order, tokens]) => [order, tokens.split(" ")]) };
}

function fixed(tokens: string, rival?: string): DateShape {
  return { kind: "fixed", tokens: tokens.split(" "), rival: rival?.split(" ") };
}

/** The sizes of the numbers: `n` for one or two digits, else the count. */
function sizesOf(numbers: readonly string[]): string {
  return numbers.map((digits) => (digits.length <= 2 ? "n" : digits.length)).join(" ");
}

function compactDate(digits: string): DateShape | undefined {
  const time = { 8: "", 10: "HH", 12: "HHmm", 14: "HHmmss", 17: "HHmmssSSS" }[digits.length];
  if (digits.length === 6) return open(["dmy", "ddMMyy"], ["mdy", "MMddyy"], ["ymd", "yyMMdd"]);
  if (time === undefined) return undefined;
  // No month is 19 or 20, so at most one of these fits.
  if (/^(?:19|20)\d\d(?:0\d|1[0-2])/.test(digits)) return fixed(`yyyyMMdd${time}`);
  return /^\d{4}(?:19|20)/.test(digits) ? open(["dmy", `ddMMyyyy${time}`], ["mdy", `MMddyyyy${time}`]) : undefined;
}

/** `monthAt` is how many numbers come before the month's name, or -1 if there is none. */
export function wholeDate(numbers: readonly string[], monthAt: number): DateShape | undefined {
  const sizes = sizesOf(numbers);
  const [startsWithTwo, endsWithTwo] = [numbers[0]?.length === 2, numbers.at(-1)?.length === 2];
  if (monthAt >= 0) {
    if (sizes === "n 4") return fixed("dd yyyy");
    if (sizes === "4 n") return fixed("yyyy dd");
    if (sizes !== "n n" || !endsWithTwo || monthAt === 2) return undefined;
    return fixed("dd yy", monthAt === 1 && startsWithTwo ? "yy dd" : undefined);
  }
  if (numbers.length === 1) return compactDate(numbers[0]);
  if (sizes === "4 n n") return fixed("yyyy MM dd", "yyyy dd MM");
  if (sizes === "n n 4") return open(["dmy", "dd MM yyyy"], ["mdy", "MM dd yyyy"]);
  if (sizes === "n 4 n") return open(["dmy", "dd yyyy MM"], ["mdy", "MM yyyy dd"]);
  if (sizes !== "n n n" || !(startsWithTwo || endsWithTwo)) return undefined;
  return open(["dmy", "dd MM yy"], ["mdy", "MM dd yy"], ["ymd", "yy MM dd"]);
}

/** A date with no year, or a month with no day, or nothing beside a time. */
export function partOfDate(numbers: readonly string[], monthAt: number, hasTime: boolean): DateShape | undefined {
  const sizes = sizesOf(numbers);
  if (monthAt >= 0) return sizes === "n" ? fixed("dd") : sizes === "4" && !hasTime ? fixed("yyyy") : undefined;
  if (hasTime) return sizes === "n n" ? open(["dmy", "dd MM"], ["mdy", "MM dd"]) : sizes === "" ? fixed("") : undefined;
  return sizes === "4 n" ? fixed("yyyy MM") : sizes === "n 4" ? fixed("MM yyyy") : undefined;
}
