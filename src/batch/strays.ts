// A line that continues may have a date near its start. That is most often part of a message. But
// it may be the line's own stamp, written in a way that the first lines did not show.

import { lazy } from "../core/base/memoize.js";
import { DAY_SECONDS } from "../core/time/calendar.js";
import { Converter } from "../core/value/converter.js";
import type { Scanner } from "../filetypes/scanner.js";
import { RecordEntry, STRAY_SLOT } from "../kernel/structs/record-entry.js";
import { SPACE } from "../node/bytes.js";

const SLOTS = [STRAY_SLOT];

/** Lines may be out of order by this much. */
const JITTER_SECONDS = 60;

/**
 * Gives a test for whether a record's stray date comes soon after the value that `converter`
 * holds, as its own stamp would.
 */
export function strayTest(scanner: Scanner, converter: Converter): (entry: number) => boolean {
  const { settings, host } = converter;
  const formats = converter.formats.map(({ text }) => text);
  const other = lazy(() => new Converter({ formats, detected: false }, settings, host));
  return (entry) => {
    const stray = other().parse(scanner.cellText(entry, SLOTS), "");
    const step = stray.wallSeconds - converter.conversion.wallSeconds;
    if (!stray.valid || step < -JITTER_SECONDS) return false;
    // A message may name any day to come. But it has words before that.
    const start = scanner.startOf(scanner.find(entry, SLOTS));
    const before = scanner.kernel.bytes.subarray(scanner.field(entry, RecordEntry.Start), start);
    return step <= DAY_SECONDS || !before.includes(SPACE);
  };
}
