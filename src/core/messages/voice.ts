// Errors are written once, with flags in them. For a program, the flags become its options' names.

import type { Voice } from "../options/resolve.js";
import { OPTIONS } from "../options/table.js";
import type { Change, GivenOptions } from "../problems/formats.js";
import { commandLine, flagOf, flagsFor } from "./command-line.js";
import { listOf, printable } from "./wording.js";

/**
 * Stands for two hyphens in the user's text, which is no flag of ours. No text has this character.
 */
const HIDDEN_HYPHENS = "-\ufdd0";

/** The values that our sentences spell out after a flag. Common words count after one flag only. */
const VALUES = [
  "infer|0|windows-1252|yyyy-MM-dd[\\w:-]*",
  "(?<=--type )(?:csv|log)",
  "(?<=--quote )none",
  "(?<=--zone )UTC(?![+-])",
];

/** A flag, and after it any of those values. */
const FLAG = new RegExp(`--([a-z]+(?:-[a-z]+)*)(?: (${VALUES.join("|")})\\b)?`, "g");

function toOption(written: string, flag: string, value: string | undefined): string {
  const name = OPTIONS.find((option) => option.flag === flag)?.name;
  if (name === undefined) return written;
  if (value === undefined) return `\`${name}\``;
  return `\`${name}: ${value === "0" ? value : JSON.stringify(value)}\``;
}

/** Words some facts with `describe`, and names options where that names flags. */
export function withOptionNames<Facts>(facts: Facts, describe: (facts: Facts) => string): string {
  // Warnings are our own sentences, so their flags are renamed too.
  const hide = (key: string, fact: unknown): unknown => {
    if (key === "warnings") return (fact as string[]).map((text) => text.replace(FLAG, toOption));
    return typeof fact === "string" ? fact.replaceAll("--", HIDDEN_HYPHENS) : fact;
  };
  const sentence = describe(JSON.parse(JSON.stringify(facts, hide)));
  return sentence.replace(FLAG, toOption).replaceAll(HIDDEN_HYPHENS, "--");
}

function asProperty(option: string, values: readonly string[]): string {
  return `${option}: ${printable(JSON.stringify(values.length === 1 ? values[0] : values))}`;
}

/** An option with its values, as the user would write it. */
export function setting(voice: Voice, option: string, values: readonly string[]): string {
  return voice === "flags" ? flagsFor(option, values) : asProperty(option, values);
}

function asJson(value: unknown): string {
  return printable(JSON.stringify(value));
}

/** What a change adds: flags, a program's options, or JSON for a config. */
function additionsOf(change: Change, voice: Voice): string {
  if (change.kind === "keys") {
    const place = change.place === "top" ? "the config" : 'its entry of "columns"';
    return `${asJson(change.keys).slice(1, -1)} in ${place}`;
  }
  if (change.kind === "config") {
    const config = asJson({ columns: change.columns });
    return voice === "flags" ? flagsFor("config", [config]) : config;
  }
  const settings = Object.entries(change.options).map(([name, values]) =>
    setting(voice, name, values),
  );
  return voice === "flags" ? settings.join(" ") : `{ ${settings.join(", ")} }`;
}

export function describeChange(change: Change, voice: Voice = "flags"): string {
  const dropped = change.kind === "keys" ? [] : change.without.map(flagOf);
  const without = dropped.length === 0 ? "" : ` (and no ${listOf(dropped, "or")})`;
  return additionsOf(change, voice) + without;
}

/** A whole command to paste, unless the change is to the user's own config. */
export function callWith(voice: Voice, given: GivenOptions, change: Change): string {
  if (voice !== "flags" || change.kind === "keys") return describeChange(change, voice);
  const replaced = change.kind === "options" ? Object.keys(change.options) : [];
  const kept = Object.entries(given).filter(
    ([name]) => !replaced.includes(name) && !change.without.includes(name),
  );
  return commandLine(Object.fromEntries(kept), [additionsOf(change, voice)]);
}
