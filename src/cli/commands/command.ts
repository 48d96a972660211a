// What the commands have in common.

import { printable } from "../../core/messages/wording.js";
import type { EntryPoint } from "../../core/problems/options.js";
import { ProblemError } from "../../core/problems/problem.js";
import { Terminal } from "../terminal.js";

export const EXIT = { finished: 0, failed: 1, wrongCall: 2, invalid: 3 } as const;

/** By the API's names, and not yet checked. */
export type GivenOptions = Record<string, unknown>;

/** Returns the exit status. */
export type Command = (options: GivenOptions, operands: string[]) => Promise<number>;

/** For a command that takes its input with `--in`. */
export function refuseOperands([given]: string[], command: string): void {
  if (given !== undefined) throw new ProblemError({ kind: "operand_is_not_input", command, given });
}

/** The API lets `quiet` pass, so a command that prints its answer must refuse it itself. */
export function refuseQuiet(options: GivenOptions, entryPoint: EntryPoint): void {
  if (options.quiet) {
    throw new ProblemError({ kind: "option_not_taken", option: "quiet", entryPoint });
  }
}

export function printJson(value: unknown): void {
  // JSON.stringify leaves some control characters as they are.
  new Terminal(1).print(JSON.stringify(value, null, 2).split("\n").map(printable));
}
