import { pad } from "../base/text.js";
import { formatCivilDate } from "../time/calendar.js";
import { formatOffset } from "../time/offset.js";
import { toZonedTime, type ZonedTime } from "../time/zoned-time.js";
import { UTC } from "../zones/zone.js";
import type { Printer, PrintTarget } from "./printer.js";

function clockOf({ hour, minute, second, nanoseconds, fractionDigits }: ZonedTime): string {
  const clock = `${pad(hour, 2)}:${pad(minute, 2)}:${pad(second, 2)}`;
  return fractionDigits === 0 ? clock : `${clock}.${pad(nanoseconds, 9).slice(0, fractionDigits)}`;
}

/** SQL's form is ISO's with a space for the `T`, and with no `Z` in UTC. */
export function isoPrinter(kind: "iso" | "sql", target: PrintTarget): Printer {
  const { zone, decimals } = target;
  const separator = kind === "iso" ? "T" : " ";
  const utcMark = kind === "iso" ? "Z" : "";
  return {
    ...target,
    style: { kind },
    printsTime: true,
    print(instant) {
      const time = toZonedTime(instant, zone.offsetAt(instant.epochSeconds), decimals);
      const offset = zone === UTC ? utcMark : formatOffset(time.offsetSeconds);
      return formatCivilDate(time) + separator + clockOf(time) + offset;
    },
  };
}
