// Checks each option on its own. The command and the API both come through here.

import { isObject } from "../base/collections.js";
import type { EntryPoint, WrongValue } from "../problems/options.js";
import { ProblemError } from "../problems/problem.js";
import type { Host } from "../value/host.js";
import { takesOption } from "./entry-points.js";
import { choicesOf, findOption, OPTIONS, type Option, RENAMED_FLAGS } from "./table.js";
import type { ByteOptions, PathOptions } from "./types.js";

type Repeatable = "input" | "format" | "column" | "abbreviation" | "as";

/** Options whose types are certain, with each repeatable one as a list. */
export type CheckedOptions = Omit<ByteOptions & PathOptions, Repeatable | "maxInvalid"> & {
  [Name in Repeatable]?: string[];
} & { maxInvalid?: string; redis?: string; root?: string };

/** What the API takes besides the flags. */
const HOOKS: readonly string[] = ["signal", "onProgress", "onEvent"];

function toWrongValue(value: unknown): WrongValue {
  return typeof value === "string" || typeof value === "number" ? value : { type: typeof value };
}

function checkText(option: string, value: unknown): string {
  const takesNumber = option === "column" || option === "maxInvalid";
  if (typeof value === "number" && takesNumber) return String(value);
  if (typeof value === "string" && value !== "") return value;
  throw new ProblemError({ kind: "needs_text", option, given: toWrongValue(value) });
}

function checkInteger(option: string, value: unknown, min: number, max: number): number {
  const number = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
  const isInteger = typeof number === "number" && Number.isInteger(number);
  if (isInteger && number >= min && number <= max) return number;
  throw new ProblemError({ kind: "needs_integer", option, given: toWrongValue(value), min, max });
}

/**
 * The value to keep. Undefined for `false` and for an empty list, which are the same as nothing.
 */
function checkValue(definition: Option, value: unknown, host: Host): unknown {
  const option = definition.name;
  switch (definition.kind) {
    case "text":
      return checkText(option, value);
    case "texts": {
      const texts = [value].flat().map((each) => checkText(option, each));
      return texts.length > 0 ? texts : undefined;
    }
    case "integer":
      return checkInteger(option, value, definition.min, definition.max);
    case "switch":
      if (typeof value === "boolean") return value || undefined;
      throw new ProblemError({ kind: "needs_boolean", option, given: toWrongValue(value) });
    default: {
      const choices = choicesOf(definition, host) ?? [];
      if (choices.includes(value as string)) return value;
      throw new ProblemError({ kind: "needs_choice", option, given: toWrongValue(value), choices });
    }
  }
}

function checkHook(option: string, value: unknown): unknown {
  if (!HOOKS.includes(option)) {
    const known = [...OPTIONS.map(({ name }) => name), ...HOOKS];
    throw new ProblemError({ kind: "unknown_option", name: option, known });
  }
  if (option === "signal") {
    if (!(value instanceof AbortSignal)) throw new ProblemError({ kind: "needs_signal", option });
  } else if (typeof value !== "function")
    throw new ProblemError({ kind: "needs_function", option });
  return value;
}

export function checkOptions(given: unknown, entryPoint: EntryPoint, host: Host): CheckedOptions {
  if (!isObject(given)) throw new ProblemError({ kind: "options_not_object", entryPoint });
  const checked: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    // The API prints nothing, so it is quiet already.
    if (value === undefined || key === "quiet") continue;
    const name = RENAMED_FLAGS.get(key) ?? key;
    const option = findOption(name);
    checked[name] = option === undefined ? checkHook(name, value) : checkValue(option, value, host);
    if (checked[name] !== undefined && !takesOption(entryPoint, name)) {
      throw new ProblemError({ kind: "option_not_taken", option: name, entryPoint });
    }
  }
  return checked as CheckedOptions;
}

/** The options that are plain data. */
export function withoutHooks(options: CheckedOptions): Record<string, unknown> {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !HOOKS.includes(name)));
}
