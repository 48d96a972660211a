// Luxon prints columns in random patterns. Detection must give back the instants, and may refuse
// only a column that Luxon can read in another order too.

import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { seeded } from "../../support/random.js";
import { rewrite } from "../../support/run.js";

const COLUMNS = 600;

/** Each pattern for a time, with the smallest unit that it keeps. */
const TIMES = [
  ["HH:mm", "minute"],
  ["H:mm:ss", "second"],
  ["HH:mm:ss.SSS", "millisecond"],
  ["HH:mm:ss,SSS", "millisecond"],
  ["h:mm a", "minute"],
  ["hh:mm:ss a", "second"],
  ["", "day"],
];

/** A date's pattern, and the other orders that custom allows for the same numbers. */
function randomDate(random) {
  const separator = random.pick([..."/-. "]);
  const year = random.pick(["yyyy", "yyyy", "yy"]);
  const month = random.pick(["MM", "M", "MMM", "MMMM"]);
  const day = random.pick(["dd", "d"]);
  const weekday = random.pick(["", "", "", "EEE ", "EEEE, "]);
  const hasName = month.length > 2;
  // Beside a month's name, a two-digit year is taken to come last, with a warning.
  const order = random.pick(hasName && year === "yy" ? ["dmy", "mdy"] : ["dmy", "mdy", "ymd"]);
  const patternFor = (letters, tokens) =>
    weekday + [...letters].map((letter) => tokens[letter]).join(separator);
  // A name fixes the month's place, and a year of four digits that comes first is followed by it.
  const isOpen = !hasName && !(year === "yyyy" && order === "ymd");
  const rivals = ["dmy", "mdy", "ymd"].filter((other) => isOpen && other !== order);
  return {
    date: patternFor(order, { d: day, m: month, y: year }),
    rivalDates: rivals.map((other) => patternFor(other, { d: "d", m: "M", y: year })),
  };
}

function randomPattern(random, date) {
  const [time, unit] = random.pick(TIMES);
  if (time === "") return { pattern: date, unit, isZoned: false };
  const zone = random.pick(["", "", " ZZ", " ZZZ", " z"]);
  const pattern = random.chance(0.1)
    ? `${time}${zone} ${date}`
    : date + random.pick([" ", " ", ", ", "'T'", " 'at' "]) + time + zone;
  return { pattern, unit, isZoned: zone !== "" };
}

function randomColumn(random) {
  const { date, rivalDates } = randomDate(random);
  const { pattern, unit, isZoned } = randomPattern(random, date);
  const zone = isZoned ? random.pick(["Asia/Kolkata", "America/Phoenix", "Asia/Tokyo"]) : "UTC";
  const start = random.int(Date.UTC(1975, 0, 1), Date.UTC(2040, 0, 1));
  const step = random.pick([60e3, 3600e3, 86_400e3, 2e9]);
  const times = random.times(random.pick([1, 3, 20, 60]), (row) =>
    DateTime.fromMillis(start + row * step, { zone, locale: "en-US" }).startOf(unit),
  );
  const readsAll = (rival) =>
    times.every((time) => DateTime.fromFormat(time.toFormat(date), rival, { zone: "UTC" }).isValid);
  return {
    pattern,
    times,
    hasRivals: rivalDates.length > 0,
    isAmbiguous: rivalDates.some(readsAll),
  };
}

/** "right", "refused", or what went wrong. */
async function outcomeFor({ pattern, times }) {
  const input = `id\twhen\n${times.map((time, id) => `${id}\t${time.toFormat(pattern)}\n`).join("")}`;
  try {
    const { text } = await rewrite(input, { to: "unix-ms" });
    const results = text
      .trimEnd()
      .split("\n")
      .slice(1)
      .map((line) => line.split("\t")[2]);
    return results.join() === times.map((time) => time.toMillis()).join() ? "right" : text;
  } catch (error) {
    return error.code === "ambiguous_format" ? "refused" : error.message;
  }
}

test("columns from random patterns are read rightly, or refused if two orders fit", async () => {
  const random = seeded(11);
  const columns = random.times(COLUMNS, () => randomColumn(random));
  const wrong = [];
  for (const column of columns) {
    const outcome = await outcomeFor(column);
    const isAllowed = outcome === "right" || (outcome === "refused" && column.isAmbiguous);
    if (!isAllowed) wrong.push(`${column.pattern}: ${outcome.slice(0, 200)}`);
  }
  expect(wrong).toEqual([]);
  // Many columns must need their order settled by their values, or the check above would be idle.
  const settledByValues = columns.filter(({ hasRivals, isAmbiguous }) => hasRivals && !isAmbiguous);
  expect(settledByValues.length).toBeGreaterThan(COLUMNS / 5);
});
