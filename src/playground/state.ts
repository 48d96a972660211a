// What the user has pasted and chosen.

import { type Example, textOf } from "./examples.js";
import { type Options, type OptionValue, type Patch, withPatch } from "./model/options.js";
import { capText } from "./model/paste.js";
import type { Input } from "./model/run.js";

/** These say how one table is laid out, so they never carry over to another. */
const OF_ONE_TABLE: readonly string[] = ["column", "delimiter", "noHeader"];

export class State implements Input {
  text = "";
  options: Options = {};
  /** The text was too long, and only its start was kept. */
  isCut = false;
  /** The options that the user put in their fields. The others came from an example or a button. */
  private readonly typed = new Set<string>();

  showExample(example: Example): void {
    this.editText(textOf(example));
    this.options = example.options;
    this.typed.clear();
  }

  editText(whole: string): void {
    const { text, isCut } = capText(whole);
    this.text = text.replace(/\r\n?/g, "\n");
    this.isCut = isCut;
  }

  /**
   * For a text that takes the place of all the old one. An example's zone, or "day first" as it was
   * chosen for the old values, would silently give wrong results for the new ones.
   */
  replaceText(whole: string): void {
    this.editText(whole);
    const isKept = (name: string): boolean => this.typed.has(name) && !OF_ONE_TABLE.includes(name);
    const kept = Object.entries(this.options).filter(([name]) => isKept(name));
    this.options = Object.fromEntries(kept);
  }

  typeOption(name: string, value: OptionValue | undefined): void {
    // These two name columns as well, and would be refused beside another choice.
    const rivals = name === "column" ? { optional: undefined, config: undefined } : {};
    this.options = withPatch(this.options, { ...rivals, [name]: value });
    this.typed.add(name);
  }

  applyPatch(patch: Patch): void {
    this.options = withPatch(this.options, patch);
    for (const name of Object.keys(patch)) this.typed.delete(name);
  }
}
