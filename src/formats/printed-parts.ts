// A pattern to print, as the express lane takes it: each part is looked up, by one field, in a table of its token's texts.

import {
  PART_WORDS,
  SHOWN_CENTURY,
  SHOWN_DAY,
  SHOWN_END,
  SHOWN_FRACTION,
  SHOWN_HOUR,
  SHOWN_MINUTE,
  SHOWN_MONTH,
  SHOWN_NOTHING,
  SHOWN_OFFSET,
  SHOWN_SECOND,
  SHOWN_SHORT_YEAR,
  SHOWN_WEEKDAY,
} from "../kernel/layout.js";
import { DAY_SECONDS, weekdayOf } from "../time/calendar.js";
import { UTC } from "../zones/names.js";
import type { Locale } from "./locale.js";
import { printedToken, type Shown, type Token } from "./tokens.js";
import type { Word } from "./words.js";

/** A text for each value of a field, or the places of a fraction. */
export interface PrintedPart {
  readonly field: number;
  readonly texts: readonly string[];
  readonly places?: number;
}

/** An epoch day that is a Sunday, so that the weekdays 1 to 7 follow it. */
const SUNDAY = 7 - weekdayOf(0);
const QUARTER_HOUR_SECONDS = 900;
const MAX_TEXT_BYTES = 255;

/** The parts that print a token, or null if it depends on more than one field. `places` are those that are kept. */
function partsOf({ piece, print }: Token, sample: Shown, places: number | null): PrintedPart[] | null {
  const table = (
    field: number,
    size: number,
    show: (value: number) => Partial<Shown>,
    ...cut: number[]
  ): PrintedPart => ({
    field,
    texts: Array.from({ length: size }, (_, value) => print({ ...sample, ...show(value) }).slice(...cut)),
  });
  const shortYear = (): PrintedPart => table(SHOWN_SHORT_YEAR, 100, (year) => ({ year: 2000 + year }), -2);
  switch ("field" in piece ? piece.field : piece.kind) {
    case "year":
      return [table(SHOWN_CENTURY, 100, (century) => ({ year: 100 * century }), 0, -2), shortYear()];
    case "shortYear":
      return [shortYear()];
    case "quarter":
    case "month":
      return [table(SHOWN_MONTH, 13, (month) => ({ month }))];
    case "day":
      return [table(SHOWN_DAY, 32, (day) => ({ day }))];
    case "weekday":
      return [table(SHOWN_WEEKDAY, 8, (weekday) => ({ epochDay: SUNDAY + weekday }))];
    case "hour":
    case "hour12":
    case "meridiem":
      return [table(SHOWN_HOUR, 24, (hour) => ({ hour }))];
    case "minute":
      return [table(SHOWN_MINUTE, 60, (minute) => ({ minute }))];
    case "second":
      return [table(SHOWN_SECOND, 60, (second) => ({ second }))];
    case "offset":
      return [
        table(SHOWN_OFFSET, 192, (quarters) => ({ offsetSeconds: quarters * QUARTER_HOUR_SECONDS - DAY_SECONDS })),
      ];
    case "zone":
      return piece.token === "z" || sample.zone === UTC ? [{ field: SHOWN_NOTHING, texts: [print(sample)] }] : null;
    case "fraction":
    case "milliseconds": {
      const printed = print(sample).length;
      if (piece.token === "S" || printed > (places ?? 9)) return null;
      return [{ field: SHOWN_FRACTION, texts: [], places: piece.token === "u" ? 0 : printed }];
    }
    default:
      return null;
  }
}

/** Plain text joins the table before it, where there is one. Null for a pattern that the lane cannot print. */
export function printedParts(
  words: readonly Word[],
  locale: Locale,
  sample: Shown,
  places: number | null,
): PrintedPart[] | null {
  if (locale.calendar === "buddhist") return null;
  const parts: PrintedPart[] = [];
  for (const word of words) {
    const [token, { text }] = [printedToken(word, locale), word];
    const last = parts.at(-1);
    if (token !== null) {
      const own = partsOf(token, sample, places);
      if (own === null) return null;
      parts.push(...own);
    } else if (last === undefined || last.field === SHOWN_FRACTION) parts.push({ field: SHOWN_NOTHING, texts: [text] });
    else parts[parts.length - 1] = { ...last, texts: last.texts.map((own) => own + text) };
  }
  return parts;
}

/** The parts followed by their tables, and the most bytes that they print. Null if a text is too long for a table. */
export function layOutParts(
  parts: readonly PrintedPart[],
  encode: (text: string) => Buffer,
): { image: Buffer; maxBytes: number } | null {
  const words = new Int32Array((parts.length + 1) * PART_WORDS);
  const tables: Buffer[] = [];
  let [tableAt, maxBytes] = [words.byteLength, 0];
  for (const [index, { field, texts, places }] of parts.entries()) {
    const encoded = texts.map(encode);
    const longest = Math.max(9, ...encoded.map((text) => text.length));
    if (longest > MAX_TEXT_BYTES) return null;
    words.set([field, places ?? tableAt - index * PART_WORDS * 4, longest + 1], index * PART_WORDS);
    tables.push(...encoded.map((text) => Buffer.concat([Buffer.of(text.length), text], longest + 1)));
    tableAt += encoded.length * (longest + 1);
    maxBytes += longest;
  }
  words[parts.length * PART_WORDS] = SHOWN_END;
  return { image: Buffer.concat([new Uint8Array(words.buffer), ...tables]), maxBytes };
}
