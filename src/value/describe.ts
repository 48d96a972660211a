// Words a reading's reason. A sentence never starts with the user's text, so no spreadsheet takes it for a formula.

import { memoize } from "../base/memoize.js";
import { count, list, pad, quote } from "../base/text.js";
import { englishNames } from "../formats/english.js";
import { type Fields, UNSET, unbracketed } from "../formats/fields.js";
import { daysInMonth, daysInYear, epochDayOf, toCivilDate, weekdayOf, weeksInYear } from "../time/calendar.js";
import { formatOffset } from "../time/offset.js";
import { meaningsWorldwide } from "../zones/abbreviations.js";
import type { Converter } from "./converter.js";
import { contradiction, dayOf } from "./date.js";
import type { Reading } from "./reading.js";
import { contradictsMeridiem } from "./wall-time.js";

const MONTHS = englishNames("month", "long");
const WEEKDAYS = englishNames("weekday", "long");

function clock(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(11, seconds % 60 === 0 ? 16 : 19);
}

function date(epochDay: number): string {
  const { year, month, day } = toCivilDate(epochDay);
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

function describeDay(fields: Fields, year: number): string {
  const { dating, month, day, ordinal } = fields;
  if (dating === "counted") return "The serial is no day of the calendar";
  if (day === 0 || ordinal === 0) return "Days count from 1";
  if (day !== UNSET && day > daysInMonth(year, month))
    return `${MONTHS[month - 1]} ${year} has ${daysInMonth(year, month)} days`;
  return ordinal > daysInYear(year) ? `The year ${year} has ${daysInYear(year)} days` : "Weekdays run from 1 to 7";
}

function describeChange({ stretch, zone }: Reading): string {
  if (stretch === null || zone === null) return "";
  const [from, to] = stretch.kind === "gap" ? [stretch.from, stretch.until] : [stretch.until, stretch.from];
  const size = count((stretch.until - stretch.from) / 60, "minute");
  const way = stretch.kind === "gap" ? "forward" : "back";
  return `Clocks in ${zone.name} went ${way} ${size} on ${date(epochDayOf(from))}, from ${clock(from)} to ${clock(to)}`;
}

function describeFields({ reading, settings }: Converter, fields: Fields): string {
  const { year, wallSeconds } = reading;
  const zoneText = unbracketed(reading.zoneText);
  const epochDay = (): number => Number(dayOf(fields, settings, reading));
  const used = (): string => `${describeChange(reading)}; read as ${formatOffset(wallSeconds - reading.epochSeconds)}`;
  switch (reading.reason) {
    case "year_out_of_range":
      return fields.dating === "counted"
        ? "The number is outside the years 0000 to 9999; check its unit"
        : "Years run from 0000 to 9999, in the result too";
    case "month_out_of_range":
      return fields.month === UNSET ? "Quarters run from 1 to 4" : `There is no month ${fields.month}`;
    case "day_out_of_range":
      return describeDay(fields, year);
    case "week_out_of_range":
      return `The year ${year} has weeks 1 to ${weeksInYear(year)}`;
    case "hour_out_of_range":
      return fields.hour12 === UNSET || fields.meridiem === UNSET
        ? "Times run from 00:00 to 24:00"
        : `A 12-hour clock has no hour ${fields.hour12}`;
    case "minute_out_of_range":
      return `There is no minute ${fields.minute}`;
    case "second_out_of_range":
      return fields.second === 60
        ? "Second 60 exists only at 23:59 UTC on a month's last day"
        : `There is no second ${fields.second}`;
    case "offset_out_of_range":
      return "Offsets run from -23:59 to +23:59";
    case "weekday_mismatch":
      return `The date ${date(epochDay())} is a ${WEEKDAYS[weekdayOf(epochDay()) - 1]}`;
    case "field_conflict":
      if (contradictsMeridiem(fields)) return `Hour ${fields.hour} contradicts the AM or PM beside it`;
      return `The ${contradiction(fields, epochDay(), settings.pivot)} contradicts the rest of the value`;
    case "offset_mismatch":
      return `The offset of ${quote(zoneText)} was not ${formatOffset(fields.offsetSeconds)} at that time`;
    case "unknown_zone":
      return `No zone is called ${quote(zoneText)}`;
    case "ambiguous_zone": {
      const meanings = meaningsWorldwide(zoneText.toUpperCase(), wallSeconds).map((offset) => formatOffset(offset));
      return `The abbreviation ${zoneText.toUpperCase()} can mean ${list(meanings, "or")}; choose with --abbreviation`;
    }
    case "nonexistent_time":
    case "ambiguous_time":
      return describeChange(reading);
    case "leap_second":
      return "A leap second, written as second 59";
    default:
      return used();
  }
}

const noMatch: (converter: Converter) => string = memoize(16, ({ formats }) => {
  return `The value does not fit ${list(
    formats.map((format) => quote(format.text)),
    "or",
  )}`;
});

/** A sentence about the converter's latest value, or null if there is nothing to say. */
export function describe(converter: Converter): string | null {
  const { reason, fields } = converter.reading;
  if (reason === null) return null;
  if (reason === "empty") return "The value is blank";
  if (reason === "missing_field") return "The record has no such field";
  if (reason === "malformed_record") return "The record is not a JSON object";
  return reason === "no_match" || fields === null ? noMatch(converter) : describeFields(converter, fields);
}
