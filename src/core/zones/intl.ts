import { DAY_SECONDS } from "../time/calendar.js";
import { parseOffset } from "../time/offset.js";
import type { Transition, ZoneRules } from "./zone.js";

/** Two transitions can be under a week apart and cancel out. A longer step would miss both. */
const STEP_SECONDS = 3 * DAY_SECONDS;

/** Rules found by asking Intl, or null if it lacks the zone. */
export function intlRules(timeZone: string): ZoneRules | null {
  let formatter: Intl.DateTimeFormat;
  try {
    formatter = new Intl.DateTimeFormat("en-US", {
      timeZone,
      timeZoneName: "longOffset",
      weekday: "narrow",
    });
  } catch {
    return null;
  }
  const offsetAt = (epochSeconds: number): number => {
    const text = formatter.format(epochSeconds * 1000);
    return parseOffset(text.slice(text.indexOf("GMT") + 3).replace("\u2212", "-")) ?? 0;
  };
  return (from, until) => findTransitions(offsetAt, from, until);
}

/** Steps through time, and bisects each step in which the offset changes. */
function findTransitions(
  offsetAt: (epochSeconds: number) => number,
  from: number,
  until: number,
): Transition[] {
  let offsetSeconds = offsetAt(from);
  const transitions = [{ epochSeconds: from, offsetSeconds }];
  for (let low = from; low < until; ) {
    let high = Math.min(low + STEP_SECONDS, until);
    if (offsetAt(high) !== offsetSeconds) {
      while (high - low > 1) {
        const middle = Math.floor((low + high) / 2);
        if (offsetAt(middle) === offsetSeconds) low = middle;
        else high = middle;
      }
      offsetSeconds = offsetAt(high);
      transitions.push({ epochSeconds: high, offsetSeconds });
    }
    low = high;
  }
  return transitions;
}
