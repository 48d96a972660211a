// Every option, once. The checks, the flags, the help and the flag reference all come from here.

import { MIB } from "../base/sizes.js";
import type { Host } from "../value/host.js";

/** Each entry point takes the options of some scopes. */
export type Scope =
  "value" | "record" | "dialect" | "stream" | "file" | "command" | "detect" | "worker" | "cluster";

/** What an option takes. `texts` is repeatable, and the host has the choices for `fileType`. */
type ValueKind =
  | { kind: "text" | "texts" | "switch" | "fileType" }
  | { kind: "choice"; choices: readonly string[] }
  | { kind: "integer"; min: number; max: number };

export type Option = ValueKind & {
  /** In camelCase, as the API takes it. */
  name: string;
  flag: string;
  /** The letter of its short flag, if it has one. */
  letter: string | undefined;
  /** What stands for its value in the help, where that is not its choices. */
  placeholder: string;
  scope: Scope;
  group: string;
  help: string;
};

const TEXT: ValueKind = { kind: "text" };
const TEXTS: ValueKind = { kind: "texts" };
const SWITCH: ValueKind = { kind: "switch" };
const FILE_TYPE: ValueKind = { kind: "fileType" };

function integer(min: number, max: number): ValueKind {
  return { kind: "integer", min, max };
}

function choice(...choices: string[]): ValueKind {
  return { kind: "choice", choices };
}

type Row = [flagAndPlaceholder: string, takes: ValueKind, scope: Scope, help: string];

const GROUPS: Record<string, Row[]> = {
  "Input and output": [
    [
      "in FILE",
      TEXTS,
      "file",
      "CSV, NDJSON or a log: plain, gzip or zstd. Default: stdin. " +
        "With --out-dir, repeatable, and takes globs",
    ],
    [
      "out FILE",
      TEXT,
      "file",
      "Appears whole or not at all, and may be the input. A name in .gz or .zst compresses. " +
        "Default: stdout",
    ],
    ["out-dir DIR", TEXT, "file", "An output for each input, at the same relative path"],
    ["skip-existing", SWITCH, "file", "With --out-dir, leave out the inputs that have an output"],
    [
      "rejects FILE",
      TEXT,
      "file",
      "Invalid records go here instead, unchanged. With --out-dir, a folder",
    ],
    [
      "reasons FILE",
      TEXT,
      "file",
      "A JSON line for each reason goes here, and no reason column is added. " +
        "With --out-dir, a folder",
    ],
    ["report FILE", TEXT, "file", "Write the counts and the settings as JSON"],
    [
      "max-invalid N|P%",
      TEXT,
      "record",
      "Past this many invalid rows, exit 3. Default: only when no row is valid",
    ],
    [
      "strict",
      SWITCH,
      "record",
      "On any warning, or past --max-invalid (here 0 by default), exit 4 and leave --out as it was",
    ],
    [
      "config FILE",
      TEXT,
      "record",
      "More options: a JSON file, or the JSON itself. Flags outrank it",
    ],
    ["save FILE", TEXT, "detect", "For `detect`: write a config with all that was given or found"],
  ],
  "Reading timestamps": [
    [
      "column NAME",
      TEXTS,
      "record",
      "A name, a position from 1, a dotted path, or Date+Time. Repeatable. " +
        "Default: the columns that fit",
    ],
    [
      "optional NAME",
      TEXTS,
      "record",
      "In this column, an empty cell or a mark such as NULL leaves the row valid. Repeatable",
    ],
    ["null TEXT", TEXTS, "value", "A text that stands for no value, such as 0. Repeatable"],
    [
      "format F",
      TEXTS,
      "value",
      "A pattern, or a name such as iso, rfc2822, sql, clf, syslog, unix, unix-ms or excel, " +
        'or a count such as "days since 1960-01-01". ' +
        "Repeatable: the first that gives a date wins. Default: detect",
    ],
    ["locale TAG", TEXT, "value", "The language of names and digits. Default: en-US"],
    ["year N", integer(0, 9999), "value", "The year of values that have none"],
    [
      "reference-date DATE",
      TEXT,
      "value",
      "YYYY-MM-DD. Values with no year fall on or before it, and values with no date on it",
    ],
    [
      "pivot N",
      integer(0, 99),
      "value",
      "Two-digit years up to N are 20xx, and the rest 19xx. Default: 60",
    ],
  ],
  Zones: [
    [
      "zone Z",
      TEXT,
      "value",
      "Where values with no offset were written: an IANA name, a Windows name or +05:30. " +
        "Default: UTC, with a warning",
    ],
    ["zone-column NAME", TEXT, "record", "A zone for each row. A blank cell falls back to --zone"],
    [
      "abbreviation A=ZONE",
      TEXTS,
      "value",
      "What an abbreviation means, such as IST=Asia/Kolkata. Repeatable",
    ],
    [
      "gap",
      choice("reject", "forward", "backward"),
      "value",
      "For a wall time that never happened. Default: reject",
    ],
    [
      "overlap",
      choice("earlier", "later", "reject", "infer"),
      "value",
      "For a wall time that happened twice. infer goes by row order. Default: earlier",
    ],
    ["series NAME", TEXT, "record", "With --overlap infer, follow each value of this column apart"],
    [
      "tzdb",
      choice("bundled", "intl"),
      "value",
      "The source of zone rules. Default: whichever is newer",
    ],
  ],
  "Writing results": [
    [
      "to F",
      TEXT,
      "value",
      "iso, date, unix, unix-ms, unix-us, unix-ns, sql, rfc2822, http or a pattern. Default: iso",
    ],
    ["to-zone Z", TEXT, "value", "The zone to print in. Default: UTC"],
    [
      "precision",
      choice("s", "ms", "us", "ns"),
      "value",
      "Cuts, never rounds. Default: 3, 6 or 9 digits, as the value needs",
    ],
    ["as NAME", TEXTS, "record", "The prefix of the added names, one for each --column"],
    [
      "replace",
      SWITCH,
      "record",
      "The result takes the value's place. An invalid value stays. " +
        "In a table, --reasons makes it empty",
    ],
    ["detail", SWITCH, "record", "Add NAME_detail, a sentence about the reason"],
  ],
  "Overriding what is detected": [
    ["type", FILE_TYPE, "dialect", "The type of the input"],
    ["delimiter C", TEXT, "dialect", "One ASCII character, or tab"],
    ["quote C|none", TEXT, "dialect", "The quote character. Default: a double quote"],
    ["encoding E", TEXT, "dialect", "Such as shift_jis or windows-1250. The output is then UTF-8"],
    ["skip N", integer(0, 1_000_000), "dialect", "Pass the first N lines through as they are"],
    [
      "no-header",
      SWITCH,
      "dialect",
      "The first record is a row. Columns are column1, column2 and so on",
    ],
  ],
  Running: [
    [
      "workers N",
      integer(0, 256),
      "stream",
      "Worker threads. 0 runs inline, as small inputs do by default",
    ],
    [
      "batch-bytes N",
      integer(1, 64 * MIB),
      "stream",
      "The size of a batch. It never changes the output",
    ],
    ["max-record-bytes N", integer(1, 128 * MIB), "dialect", "The longest record. Default: 16 MiB"],
    [
      "redis URL",
      TEXT,
      "cluster",
      "Hand the files to `normalize worker` processes, through BullMQ",
    ],
    ["root DIR", TEXT, "worker", "For `normalize worker`: refuse every path outside DIR"],
    ["json", SWITCH, "command", "For `explain` and `detect`: print JSON"],
    ["quiet", SWITCH, "command", "No summary and no progress bar. Warnings are still printed"],
  ],
};

/** The API's names, where they are not the flag's. The API takes these two flags' names too. */
export const RENAMED_FLAGS: ReadonlyMap<string, string> = new Map([
  ["in", "input"],
  ["out", "output"],
]);

const LETTERS: ReadonlyMap<string, string> = new Map(
  ["in", "out", "column", "format", "zone"].map((flag) => [flag, flag[0]]),
);

function toCamelCase(flag: string): string {
  return flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

export const OPTIONS: readonly Option[] = Object.entries(GROUPS).flatMap(([group, rows]) =>
  rows.map(([flagAndPlaceholder, takes, scope, help]): Option => {
    const [flag, placeholder = ""] = flagAndPlaceholder.split(" ");
    const name = RENAMED_FLAGS.get(flag) ?? toCamelCase(flag);
    return { ...takes, name, flag, letter: LETTERS.get(flag), placeholder, scope, group, help };
  }),
);

export function findOption(name: string): Option | undefined {
  return OPTIONS.find((option) => option.name === name);
}

/** Null for an option that does not take one of a list. */
export function choicesOf(option: Option, { fileTypes }: Host): readonly string[] | null {
  if (option.kind === "fileType") return fileTypes;
  return option.kind === "choice" ? option.choices : null;
}
