// Wording for messages. Users' text passes through here before it reaches a terminal.

const QUOTED_LENGTH = 60;
const LISTED_ITEMS = 12;

/** Control characters, line separators, and the marks that reorder text on screen. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function shorten(text: string, length: number = QUOTED_LENGTH): string {
  return text.length > length ? `${text.slice(0, length - 3)}...` : text;
}

export function quote(text: string): string {
  return `"${printable(shorten(text))}"`;
}

/** One argument of a command to paste. */
export function shellWord(text: string): string {
  const word = printable(text);
  if (/^[\w@+=:,./-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

export function flag(name: string, values: readonly string[]): string {
  return values.map((value) => `--${name} ${shellWord(value)}`).join(" ");
}

export function list(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  if (items.length > LISTED_ITEMS) {
    return `${items.slice(0, LISTED_ITEMS).join(", ")} ${conjunction} ${items.length - LISTED_ITEMS} more`;
  }
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Groups digits without Intl, so that the host's locale has no say. */
export function grouped(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function count(amount: number, noun: string): string {
  return `${grouped(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function pad(value: number, width: number): string {
  return String(value).padStart(width, "0");
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}
