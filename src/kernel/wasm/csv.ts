import { BOUNDS, COUNT, END, FLAGS, INSERT_AT, LINES, NEXT, RAGGED, START, STRAY_QUOTE } from "../table";
import { afterLineEnd, byteAt, isLineEnd, LF, lineEndsOr, setWord, wordAt } from "./bytes";

const NO_CLOSING_QUOTE: i32 = -1;
const UNDECIDED: i32 = -2;

/** The line ends inside the field that `closingQuote` last closed. */
let quotedLines: i32 = 0;

/**
 * The quote that closes a field. The first quote that is not doubled decides, so no byte is searched twice,
 * however many stray quotes a file has.
 */
function closingQuote(opening: i32, end: i32, limit: i32, isLast: bool, delimiter: u8, quote: u8): i32 {
  let at = opening + 1;
  quotedLines = 0;
  while (at < end && at < limit) {
    const mask = lineEndsOr(at, i8x16.splat(quote));
    if (mask === 0) {
      at += 16;
      continue;
    }
    at += ctz(mask);
    if (at >= end || at >= limit) break;
    const next = byteAt(at + 1);
    if (byteAt(at) !== quote) quotedLines += i32(byteAt(at) === LF || next !== LF);
    else if (next === quote) at++;
    else return next === delimiter || isLineEnd(next) ? at : NO_CLOSING_QUOTE;
    at++;
  }
  return isLast || end >= limit ? NO_CLOSING_QUOTE : UNDECIDED;
}

function delimitersAt(at: i32, delimiters: v128): u64 {
  return u64(u32(i8x16.bitmask(i8x16.eq(v128.load(at), delimiters))));
}

function stopsAt(at: i32, quotes: v128): u64 {
  return u64(u32(lineEndsOr(at, quotes)));
}

/**
 * Fills rows from `table` until it is full or the whole records run out, and returns the end of the last row.
 * A row has the ends of its first `width` fields. With no quote character, pass a line feed for it.
 */
export function scanCsv(
  from: i32,
  end: i32,
  isLast: bool,
  table: i32,
  tableEnd: i32,
  width: i32,
  maxRecordBytes: i32,
  delimiter: u8,
  quote: u8,
): i32 {
  const delimiters = i8x16.splat(delimiter);
  const quotes = i8x16.splat(quote);
  let at = from;
  let row = table;
  while (at < end && row < tableEnd) {
    const start = at;
    let count = 0;
    let flags = 0;
    let lines = 1;
    while (true) {
      // Up to the next quote or line end, every delimiter ends a field. Most records fit in one or two such steps.
      const stops =
        stopsAt(at, quotes) |
        (stopsAt(at + 16, quotes) << 16) |
        (stopsAt(at + 32, quotes) << 32) |
        (stopsAt(at + 48, quotes) << 48);
      let ends =
        delimitersAt(at, delimiters) |
        (delimitersAt(at + 16, delimiters) << 16) |
        (delimitersAt(at + 32, delimiters) << 32) |
        (delimitersAt(at + 48, delimiters) << 48);
      for (ends &= (stops - 1) & ~stops; ends !== 0; ends &= ends - 1) {
        if (++count <= width) setWord(row, BOUNDS + count, at + i32(ctz(ends)));
      }
      at += i32(ctz(stops));
      if (stops === 0) continue;
      if (isLineEnd(byteAt(at))) break;

      // Quoted fields often come in a row, so stay with them.
      let opens = at === start || byteAt(at - 1) === delimiter;
      while (true) {
        const closing = opens
          ? closingQuote(at, end, start + maxRecordBytes, isLast, delimiter, quote)
          : NO_CLOSING_QUOTE;
        if (closing === UNDECIDED) return row;
        if (closing === NO_CLOSING_QUOTE) {
          flags = STRAY_QUOTE;
          at++;
          break;
        }
        lines += quotedLines;
        at = closing + 1;
        opens = byteAt(at) === delimiter && byteAt(at + 1) === quote;
        if (!opens) break;
        if (++count <= width) setWord(row, BOUNDS + count, at);
        at++;
      }
      if (isLineEnd(byteAt(at))) break;
    }
    if (at >= end && !isLast) return row;

    if (++count <= width) setWord(row, BOUNDS + count, at);
    setWord(row, BOUNDS, start - 1);
    setWord(row, START, start);
    setWord(row, END, at);
    setWord(row, INSERT_AT, count > width ? wordAt(row, BOUNDS + width) : at);
    setWord(row, COUNT, count);
    setWord(row, FLAGS, count === width ? flags : flags | RAGGED);
    setWord(row, LINES, lines);
    at = afterLineEnd(at, end);
    setWord(row, NEXT, at);
    row += (BOUNDS + width + 1) << 2;
  }
  return row;
}
