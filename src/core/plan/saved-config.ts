// The config that makes a later run do what a plan does, with nothing left to detect.

import { type CheckedColumn, withoutHooks } from "../options/check.js";
import { CONFIG_VERSION } from "../options/config.js";
import type { Settings } from "../options/resolve.js";
import type { PlannedColumn } from "./planned-column.js";
import type { PlannedRows } from "./planner.js";

/** These name the files of one run, or have gone into `columns`. */
const NOT_SAVED: readonly string[] = [
  ...[
    "input",
    "output",
    "outDir",
    "skipExisting",
    "rejects",
    "reasons",
    "report",
    "config",
    "save",
  ],
  ...["column", "columns", "as", "optional"],
];

function toEntry(column: PlannedColumn, given: CheckedColumn | undefined): unknown {
  const { plan, optionName, prefix, support, locale, zone, zoneColumn } = column;
  // A column with no values has shown no format. It is detected when it has some.
  const isDetected = support !== null && support.values > 0;
  const format = isDetected ? plan.formats : given?.format;
  return {
    name: optionName,
    format: format?.length === 1 ? format[0] : format,
    detected: isDetected || given?.detected || undefined,
    locale: isDetected ? locale : undefined,
    zone,
    zoneColumn,
    ...Object.fromEntries(
      Object.entries(given ?? {}).filter(
        ([key, value]) => value !== undefined && !["name", "format", "detected"].includes(key),
      ),
    ),
    as: prefix,
    optional: plan.value.isOptional || undefined,
  };
}

/** `dialect` has the options that say how the file is written. */
export function toConfigText(
  { columns }: PlannedRows,
  dialect: Readonly<Record<string, unknown>>,
  { options }: Settings,
): string {
  const given = Object.entries(withoutHooks(options)).filter(
    ([name, value]) => value !== undefined && !NOT_SAVED.includes(name),
  );
  const config = {
    version: CONFIG_VERSION,
    ...dialect,
    ...Object.fromEntries(given),
    columns: columns.map((column, index) => toEntry(column, options.columns?.[index])),
  };
  return `${JSON.stringify(config, null, 2)}\n`;
}
