// A zone that a pattern has as plain text, such as the +0000 in "%H:%M:%S +0000 %Y".
// It still says where the values were written.

import { literalWord, tokenWord, type Word } from "./words.js";

const NAMED_OFFSET = /(?<=(?:UTC|GMT) ?)[+-]\d\d?(?::?\d\d)?(?!\d)/i;
/** Only offsets that zones have, so that a year or a day after a hyphen is not taken for one. */
const BARE_OFFSET = /(?<!\d)[+-](?:0\d|1[0-4]):?(?:00|30|45)(?!\d)|\+[01]\d?(?![\d:])/;
const UTC_NAME = /(?:^|[^a-z])(?:UTC|GMT)(?![a-z])/i;
const FINAL_Z = /(?:^|[^a-z])Z[\])\s]*$/i;

function hasZoneToken(words: readonly Word[]): boolean {
  return words.some(({ token }) => /^[Zz]/.test(token ?? ""));
}

/** Makes one word of each run of plain text. */
function mergeLiterals(words: readonly Word[]): Word[] {
  const merged: Word[] = [];
  for (const word of words) {
    const last = merged.at(-1);
    if (word.token === null && last?.token === null && !word.isOptional) {
      merged[merged.length - 1] = literalWord(last.text + word.text, last.source + word.source);
    } else merged.push(word);
  }
  return merged;
}

/** An offset that stands as text after UTC, GMT or the hour, and the words with a token for it. */
export function findLiteralOffset(words: readonly Word[]): { text: string; words: Word[] } | null {
  if (hasZoneToken(words)) return null;
  const merged = mergeLiterals(words);
  const hour = merged.findIndex(({ token }) => /^[Hh]/.test(token ?? ""));
  for (const [index, { text }] of merged.entries()) {
    const isAfterHour = hour >= 0 && index > hour;
    const match = NAMED_OFFSET.exec(text) ?? (isAfterHour ? BARE_OFFSET.exec(text) : null);
    if (match === null) continue;
    const [offset] = match;
    const before = literalWord(text.slice(0, match.index));
    const after = literalWord(text.slice(match.index + offset.length));
    const token = tokenWord(/\d{4}/.test(offset) ? "ZZZ" : "ZZ");
    return { text: offset, words: merged.toSpliced(index, 1, before, token, after) };
  }
  return null;
}

/** Whether plain text says that the values are in UTC, and no token says otherwise. */
export function saysUtc(words: readonly Word[]): boolean {
  if (hasZoneToken(words)) return false;
  const merged = mergeLiterals(words);
  return merged.some(({ text }, index) => {
    if (UTC_NAME.test(text)) return true;
    if (index === merged.length - 1) return FINAL_Z.test(text);
    const isAfterTime = /^[msSu]/.test(merged[index - 1]?.token ?? "");
    return isAfterTime && /^Z(?![a-z])/i.test(text);
  });
}
