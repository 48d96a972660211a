import { flag } from "../base/text.js";
import type { Checked } from "./check.js";
import { OPTIONS } from "./table.js";

/** A command to paste: the options as flags, and then `more`. The Redis URL stays out, as it may hold a password. */
export function commandLine(options: Checked, more: string): string {
  const flags = OPTIONS.flatMap((option) => {
    const value: unknown = options[option.name as keyof Checked];
    if (value === undefined || option.name === "redis") return [];
    return value === true ? `--${option.flag}` : flag(option.flag, [value].flat().map(String));
  });
  return ["normalize", ...flags, more].filter(Boolean).join(" ");
}
