// A zone that a pattern has as plain text, such as the +0000 in "%H:%M:%S +0000 %Y". It still says where the values are.

import { literalWord, tokenWord, type Word } from "./words.js";

const NAMED_OFFSET = /(?<=(?:UTC|GMT) ?)[+-]\d\d?(?::?\d\d)?(?!\d)/i;
/** Only offsets that zones have, so that a year or a day after a hyphen is not taken for one. */
const BARE_OFFSET = /(?<!\d)[+-](?:0\d|1[0-4]):?(?:00|30|45)(?!\d)|\+[01]\d?(?![\d:])/;
const UTC_NAME = /(?:^|[^a-z])(?:UTC|GMT)(?![a-z])/i;
const FINAL_Z = /(?:^|[^a-z])Z[\])\s]*$/i;

function hasZoneToken(words: readonly Word[]): boolean {
  return words.some(({ token }) => /^[Zz]/.test(token ?? ""));
}

/** One word for each run of plain text. */
function joinTexts(words: readonly Word[]): Word[] {
  const joined: Word[] = [];
  for (const word of words) {
    const last = joined.at(-1);
    if (word.token !== null || last?.token !== null || word.isOptional) joined.push(word);
    else joined[joined.length - 1] = literalWord(last.text + word.text, last.source + word.source);
  }
  return joined;
}

/** The offset that stands as text after UTC, GMT or the hour, and the words with a token in its place. */
export function fixedOffset(words: readonly Word[]): { text: string; words: Word[] } | null {
  const joined = joinTexts(words);
  const hour = joined.findIndex(({ token }) => /^[Hh]/.test(token ?? ""));
  const matches = joined.map(
    ({ text }, index) => NAMED_OFFSET.exec(text) ?? (hour >= 0 && index > hour ? BARE_OFFSET.exec(text) : null),
  );
  const at = matches.findIndex((found) => found !== null);
  const match = matches[at];
  if (!match || hasZoneToken(words)) return null;
  const [before, after] = [match.input.slice(0, match.index), match.input.slice(match.index + match[0].length)];
  const token = tokenWord(/\d{4}/.test(match[0]) ? "ZZZ" : "ZZ");
  return { text: match[0], words: joined.toSpliced(at, 1, literalWord(before), token, literalWord(after)) };
}

/** Whether plain text says that the values are in UTC, and no token says otherwise. */
export function saysUtc(words: readonly Word[]): boolean {
  const joined = joinTexts(words);
  const isZulu = ({ text }: Word, index: number): boolean =>
    index === joined.length - 1
      ? FINAL_Z.test(text)
      : /^Z(?![a-z])/i.test(text) && /^[msSu]/.test(joined[index - 1]?.token ?? "");
  return !hasZoneToken(words) && joined.some((word, index) => UTC_NAME.test(word.text) || isZulu(word, index));
}
