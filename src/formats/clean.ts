export { MAX_VALUE_LENGTH } from "../kernel/layout.js";

/** Printable ASCII words with one space between them need no cleaning. */
const NEEDS_CLEANING = /[^ -~]|^ | $| {2}/;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

/** Rewrites the differences that cannot change a value's meaning. Keeps a space at either end. */
export function cleanText(text: string, digits: ReadonlyMap<string, string>): string {
  const tidy = text.replace(INVISIBLE, "").normalize("NFC").replace(/\s+/g, " ").replaceAll("\u2212", "-");
  return digits.size === 0 ? tidy : tidy.replace(/[^ -~]/gu, (char) => digits.get(char) ?? char);
}

export function cleanValue(text: string, digits: ReadonlyMap<string, string>): string {
  return NEEDS_CLEANING.test(text) ? cleanText(text, digits).trim() : text;
}

export function digitsOf(text: string): string {
  return text.replace(/\D+/g, "");
}

/** One form for all the letter cases of a name. */
export function foldCase(text: string): string {
  return text.toUpperCase().toLowerCase();
}
