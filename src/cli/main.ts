#!/usr/bin/env node
import { isUsageError, messageOf, NormalizeError, optionError } from "../base/errors.js";
import { load } from "../base/packages.js";
import { parseArguments } from "./arguments.js";
import { COMMANDS, EXIT, normalize } from "./commands.js";
import { helpLines } from "./help.js";
import { note } from "./summary.js";
import { isTerminal, Terminal } from "./terminal.js";

async function main(args: string[]): Promise<number> {
  const { options, positionals, wantsHelp, wantsVersion } = parseArguments(args);
  const [first, ...rest] = positionals;
  if (wantsHelp || wantsVersion || first === "help" || (args.length === 0 && isTerminal(0))) {
    const stdout = new Terminal(1);
    stdout.print(wantsVersion ? [(load("#package") as { version: string }).version] : helpLines(stdout));
    return EXIT.finished;
  }
  if ((first === undefined || first === "detect") && options.input === undefined && isTerminal(0)) {
    throw optionError("There is no input. Name a file with --in, or pipe one in.");
  }
  return Object.hasOwn(COMMANDS, first) ? COMMANDS[first](options, rest) : normalize(options, positionals);
}

function fail(error: unknown): number {
  const stderr = new Terminal(2);
  const message = error instanceof NormalizeError ? error.message : `Unexpected failure: ${messageOf(error)}`;
  // A Redis URL in the wrong place would be quoted back, with its password.
  stderr.print([
    note(
      stderr,
      "red",
      "error",
      message.replace(/(rediss?:\/*)[^\s"]*/gi, (whole, scheme) =>
        /^redis:\/\/host\b/.test(whole) ? whole : `${scheme}...`,
      ),
    ),
  ]);
  return isUsageError(error) ? EXIT.wrongCall : EXIT.failed;
}

process.on("uncaughtException", (error) => process.exit(fail(error)));

// All output has been written by now, and an open standard input must not keep the process waiting.
main(process.argv.slice(2))
  .catch(fail)
  .then((status) => process.exit(status));
