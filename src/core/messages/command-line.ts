// Options as flags, and commands to paste.

import { findOption, OPTIONS } from "../options/table.js";
import { printable } from "./wording.js";

/**
 * `--zone-column` for `zoneColumn`. An option that has no flag, such as `signal`, stays as it is.
 */
export function flagOf(option: string): string {
  const found = findOption(option);
  return found === undefined ? option : `--${found.flag}`;
}

/** Quotes a text, where it must, so that a shell takes it as one argument. */
function shellArgument(text: string): string {
  const shown = printable(text);
  if (/^[\w@+=:,./-]+$/.test(shown)) return shown;
  return /["$`\\!]/.test(shown) ? `'${shown.replaceAll("'", "'\\''")}'` : `"${shown}"`;
}

/** The option's flag with each value, as in `--format iso --format unix`. */
export function flagsFor(option: string, values: readonly string[]): string {
  return values.map((value) => `${flagOf(option)} ${shellArgument(value)}`).join(" ");
}

/** The options as flags, and then `more`. The Redis URL stays out, as it may hold a password. */
export function commandLine(options: Readonly<Record<string, unknown>>, more: string[]): string {
  const flags = OPTIONS.flatMap(({ name }) => {
    const value = options[name];
    if (value === undefined || name === "redis") return [];
    return value === true ? flagOf(name) : flagsFor(name, [value].flat().map(String));
  });
  return ["normalize", ...flags, ...more].filter(Boolean).join(" ");
}
