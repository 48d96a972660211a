import { DateTime } from "luxon";
import { expect, test } from "vitest";
import {
  dayOfYear,
  isoWeekOf,
  toCivilDate,
  toEpochDay,
  weekdayOf,
} from "../../../src/core/time/calendar.js";
import { seeded } from "../../support/random.js";

test("every day from 0000 to 9999 agrees with Date, both ways", () => {
  const wrong = [];
  for (let epochDay = toEpochDay(0, 1, 1); epochDay < toEpochDay(10000, 1, 1); epochDay++) {
    const date = new Date(epochDay * 86_400_000);
    const { year, month, day } = toCivilDate(epochDay);
    const agrees =
      year === date.getUTCFullYear() &&
      month === date.getUTCMonth() + 1 &&
      day === date.getUTCDate();
    if (
      !agrees ||
      toEpochDay(year, month, day) !== epochDay ||
      weekdayOf(epochDay) % 7 !== date.getUTCDay()
    )
      wrong.push(epochDay);
  }
  expect(wrong).toEqual([]);
});

test("ISO weeks and days of the year agree with Luxon", () => {
  const random = seeded(1);
  for (const epochDay of random.times(
    2000,
    () => toEpochDay(random.int(200, 9998), 1, 1) + random.int(-10, 370),
  )) {
    const { weekYear, weekNumber, ordinal } = DateTime.fromMillis(epochDay * 86_400_000, {
      zone: "utc",
    });
    expect([isoWeekOf(epochDay), dayOfYear(epochDay)]).toEqual([
      { weekYear, week: weekNumber },
      ordinal,
    ]);
  }
});
