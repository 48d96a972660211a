import { parseArgs } from "node:util";
import { optionError } from "../base/errors.js";
import { didYouMean, nearest } from "../base/nearest.js";
import { printable } from "../base/text.js";
import { OPTIONS } from "../options/table.js";

export interface Arguments {
  /** By the API's names. The values are still text: the API checks them. */
  options: Record<string, unknown>;
  positionals: string[];
  wantsHelp: boolean;
  wantsVersion: boolean;
}

/** What other tools call our flags. */
const ALIASES: Readonly<Record<string, string>> = {
  input: "in",
  i: "in",
  output: "out",
  o: "out",
  timezone: "zone",
  tz: "zone",
  sep: "delimiter",
  threads: "workers",
  f: "format",
  c: "column",
  z: "zone",
  q: "quiet",
};

function unknownFlag(name: string, rawName: string): Error {
  const meant = Object.hasOwn(ALIASES, name)
    ? ALIASES[name]
    : nearest(name, [...OPTIONS.map((option) => option.flag), "help", "version"]);
  return optionError(
    `${printable(rawName)} is not a flag.${didYouMean(meant && `--${meant}`) || " See normalize --help."}`,
  );
}

export function parseArguments(args: string[]): Arguments {
  const types = OPTIONS.map(({ flag, kind }) => [flag, { type: kind === "switch" ? "boolean" : "string" }]);
  const { tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const parsed: Arguments = { options: {}, positionals: [], wantsHelp: false, wantsVersion: false };
  const negatives = new Set<number>();
  for (const token of tokens) {
    if (token.kind === "positional") parsed.positionals.push(token.value);
    if (token.kind !== "option" || negatives.has(token.index)) continue;
    const { name, rawName, value, inlineValue } = token;
    const option = rawName.startsWith("--") ? OPTIONS.find(({ flag }) => flag === name) : undefined;
    if (/^-\d/.test(rawName)) {
      // A negative epoch to explain, which parseArgs splits into flags of one digit.
      negatives.add(token.index);
      parsed.positionals.push(args[token.index]);
    } else if (name === "help" || name === "h") parsed.wantsHelp = true;
    else if (name === "version" || name === "V") parsed.wantsVersion = true;
    else if (option === undefined) throw unknownFlag(name, rawName);
    else if (option.kind === "switch") {
      if (value !== undefined) throw optionError(`${rawName} takes no value.`);
      parsed.options[option.name] = true;
    } else if (value === undefined || (!inlineValue && /^--[a-z]/.test(value))) {
      throw optionError(`${rawName} needs a value: ${rawName} ${option.placeholder}`);
    } else if (option.kind === "texts")
      parsed.options[option.name] = [...((parsed.options[option.name] as string[]) ?? []), value];
    else if (option.name in parsed.options) throw optionError(`${rawName} can be given only once.`);
    else parsed.options[option.name] = value;
  }
  return parsed;
}
