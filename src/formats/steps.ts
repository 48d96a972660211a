// Compiles a layout's pieces to the steps that the kernel's byte reader runs. A pattern's text enters only as numbers.

import { CASE_BIT, isLetter, SPACE } from "../base/bytes.js";
import {
  BYTE_STEP,
  DAY,
  END_STEP,
  EPOCH_STEP,
  ERA,
  FRACTION_STEP,
  GIVE_UP_STEP,
  HOUR,
  HOUR_12,
  MERIDIEM,
  MINUTE,
  MONTH,
  NAME_STEP,
  NUMBER_STEP,
  OFFSET,
  OFFSET_STEP,
  OPTIONAL_STEP,
  ORDINAL,
  QUARTER,
  SECOND,
  SHORT_WEEK_YEAR,
  SHORT_YEAR,
  SPACE_STEP,
  STEP_WORDS,
  WEEK,
  WEEK_YEAR,
  WEEKDAY,
  YEAR,
  ZONE_STEP,
} from "../kernel/layout.js";
import { DAY_SECONDS } from "../time/calendar.js";
import type { FieldName } from "./fields.js";
import { fieldsOf, type Piece, type PieceOf } from "./pieces.js";
import { toTrie } from "./trie.js";

interface Step {
  words: number[];
  trie?: Buffer;
}

const SLOTS: Record<FieldName, number> = {
  era: ERA,
  year: YEAR,
  shortYear: SHORT_YEAR,
  quarter: QUARTER,
  month: MONTH,
  day: DAY,
  ordinal: ORDINAL,
  weekYear: WEEK_YEAR,
  shortWeekYear: SHORT_WEEK_YEAR,
  week: WEEK,
  weekday: WEEKDAY,
  hour: HOUR,
  hour12: HOUR_12,
  meridiem: MERIDIEM,
  minute: MINUTE,
  second: SECOND,
  offsetSeconds: OFFSET,
};

/** In a file, these may be part of an escape, so they do not stand for themselves. */
const ESCAPE_SIGNS = /["'\\]/;

function step(...words: number[]): Step[] {
  return [{ words }];
}

function literalSteps({ texts }: PieceOf<"literal">): Step[] {
  const anyOf = (bytes: number[]): Step[] => {
    const cases = bytes.flatMap((byte) => (isLetter(byte) ? [byte, byte ^ CASE_BIT] : [byte]));
    return cases.length > 3 ? step(GIVE_UP_STEP) : step(BYTE_STEP, cases[0], cases[1] ?? -1, cases[2] ?? -1);
  };
  const options = texts.map((text) => [...Buffer.from(text)]);
  if (texts.some((text) => ESCAPE_SIGNS.test(text))) return step(GIVE_UP_STEP);
  if (options.length === 1) return options[0].flatMap((byte) => anyOf([byte]));
  return [
    ...anyOf(options.map(([first]) => first)),
    ...(options.some((bytes) => bytes.length > 1) ? step(GIVE_UP_STEP) : []),
  ];
}

/** The one byte that a piece is, where a number before it can check it in its own step. */
function separatorOf(piece: Piece | undefined, next: Piece | undefined): number {
  if (piece?.kind === "space") return next?.kind === "number" && next.token.length > 1 ? SPACE : -1;
  return piece?.kind === "literal" && /^[-/:.,_]$/.test(piece.texts.join("")) ? piece.texts[0].charCodeAt(0) : -1;
}

function stepsOf(piece: Piece, separator: number): Step[] {
  switch (piece.kind) {
    case "literal":
      return literalSteps(piece);
    case "space":
      return step(SPACE_STEP);
    case "number":
      return piece.signed ? step(GIVE_UP_STEP) : step(NUMBER_STEP, piece.min, piece.max, SLOTS[piece.field], separator);
    case "milliseconds":
      return step(FRACTION_STEP, piece.min, piece.max, 3);
    case "fraction":
      return piece.unitSeconds === 1 ? step(FRACTION_STEP, piece.min, piece.max, 0) : step(GIVE_UP_STEP);
    case "name": {
      const spellings = [...piece.names.spellings].filter(([name]) => !ESCAPE_SIGNS.test(name));
      return [{ words: [NAME_STEP, 0, 0, SLOTS[piece.field]], trie: toTrie(spellings) }];
    }
    case "offset":
      return step(OFFSET_STEP);
    case "zone":
      return step(ZONE_STEP);
    case "epoch":
      return step(EPOCH_STEP, piece.min, piece.max, piece.epoch.places, piece.epoch.originSeconds / DAY_SECONDS);
    case "optional": {
      const inner = toSteps(piece.pieces);
      return [...step(OPTIONAL_STEP, inner.length), ...inner];
    }
    case "serial":
      return step(GIVE_UP_STEP);
  }
}

function toSteps(pieces: readonly Piece[]): Step[] {
  const steps: Step[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const separator = pieces[index].kind === "number" ? separatorOf(pieces[index + 1], pieces[index + 2]) : -1;
    steps.push(...stepsOf(pieces[index], separator));
    if (separator >= 0) index++;
  }
  return steps;
}

/** The steps, followed by the tries that they point to. */
export function compileSteps(pieces: readonly Piece[]): Buffer {
  const fields = fieldsOf(pieces);
  // A field that comes twice can conflict, which only the general parser notices.
  const steps = new Set(fields).size < fields.length ? step(GIVE_UP_STEP) : [...toSteps(pieces), ...step(END_STEP)];
  const words = new Int32Array(steps.length * STEP_WORDS);
  let trieAt = words.byteLength;
  steps.forEach(({ words: own, trie }, index) => {
    words.set(trie ? own.with(1, trieAt - index * STEP_WORDS * 4) : own, index * STEP_WORDS);
    trieAt += trie?.length ?? 0;
  });
  return Buffer.concat([new Uint8Array(words.buffer), ...steps.flatMap(({ trie }) => trie ?? [])]);
}
