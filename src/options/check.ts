// Checks each option on its own. The command and the API both come through here.

import { optionError } from "../base/errors.js";
import { didYouMean, nearest } from "../base/nearest.js";
import { grouped, list, quote } from "../base/text.js";
import { nameOfFlag, OPTIONS, type Option, type Scope } from "./table.js";
import type { FileOptions } from "./types.js";

type Repeatable = "input" | "format" | "column" | "abbreviation" | "as";

/** Options with their types made sure of, and each repeatable one as a list. */
export type Checked = Omit<FileOptions, Repeatable | "maxInvalid"> & {
  [Name in Repeatable]?: string[];
} & { maxInvalid?: string; redis?: string; root?: string };

/** What an entry point takes. */
export interface Accepts {
  /** How messages name it. */
  readonly caller: string;
  readonly scopes: readonly Scope[];
  /** Single options from other scopes, and the hooks that are no flags. */
  readonly also?: readonly string[];
}

const HOOKS: Readonly<Record<string, [string, (value: unknown) => boolean]>> = {
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
  onProgress: ["a function", (value) => typeof value === "function"],
  onEvent: ["a function", (value) => typeof value === "function"],
};

function shown(value: unknown): string {
  return typeof value === "string"
    ? quote(value)
    : typeof value === "number"
      ? String(value)
      : `a value of type ${typeof value}`;
}

function checkText({ flag, name }: Option, value: unknown): string {
  if (typeof value === "number" && (name === "column" || name === "maxInvalid")) return String(value);
  if (typeof value !== "string" || value === "") throw optionError(`--${flag} needs some text, not ${shown(value)}.`);
  return value;
}

function checkValue(option: Option, value: unknown): unknown {
  const refuse = (wanted: string, mend = ""): never => {
    throw optionError(`--${option.flag} takes ${wanted}, not ${shown(value)}.${mend}`);
  };
  switch (option.kind) {
    case "text":
      return checkText(option, value);
    case "texts": {
      const texts = [value].flat().map((each) => checkText(option, each));
      return texts.length > 0 ? texts : undefined;
    }
    case "switch":
      return typeof value === "boolean" ? value || undefined : refuse("true or false");
    case "choice":
      return option.choices.includes(value as string)
        ? value
        : refuse(list(option.choices, "or"), didYouMean(nearest(String(value), option.choices)));
    case "integer": {
      const number = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
      const fits =
        typeof number === "number" && Number.isInteger(number) && number >= option.min && number <= option.max;
      return fits
        ? number
        : refuse(`a whole number from ${option.min} to ${grouped(option.max).replace(/^(\d),(\d{3})$/, "$1$2")}`);
    }
  }
}

export function checkOptions(given: unknown, { caller, scopes, also = [] }: Accepts): Checked {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw optionError(`${caller} needs an object of options.`);
  const checked: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    // The API prints nothing, so it is quiet already.
    if (value === undefined || key === "quiet") continue;
    const name = key === "in" || key === "out" ? nameOfFlag(key) : key;
    const option = OPTIONS.find((each) => each.name === name);
    const hook = Object.hasOwn(HOOKS, name) ? HOOKS[name] : undefined;
    if (option === undefined && hook === undefined) {
      const names = [...OPTIONS.map((each) => each.name), ...Object.keys(HOOKS)];
      throw optionError(`${quote(key)} is not an option.${didYouMean(nearest(key, names))}`);
    }
    if (hook !== undefined && !hook[1](value)) throw optionError(`${name} must be ${hook[0]}.`);
    checked[name] = option === undefined ? value : checkValue(option, value);
    if (checked[name] !== undefined && !also.includes(name) && !(option && scopes.includes(option.scope))) {
      throw optionError(`${option ? `--${option.flag}` : name} has no effect on ${caller}.`);
    }
  }
  return checked as Checked;
}
