import { existsSync } from "node:fs";
import { nearest } from "../core/base/nearest.js";
import { ProblemError } from "../core/problems/problem.js";
import { loadPackage } from "../node/packages.js";
import { parseArguments } from "./arguments.js";
import { type Command, EXIT, type GivenOptions } from "./commands/command.js";
import { completionCommand } from "./commands/completion.js";
import { detectCommand } from "./commands/detect.js";
import { explainCommand } from "./commands/explain.js";
import { normalizeCommand } from "./commands/normalize.js";
import { workerCommand } from "./commands/worker.js";
import { reportFailure } from "./failure.js";
import { printHelp, printUsage } from "./help.js";
import { dieOnSignal } from "./signals.js";
import { isTerminal, Terminal } from "./terminal.js";

const COMMANDS: ReadonlyMap<string, Command> = new Map([
  ["explain", explainCommand],
  ["detect", detectCommand],
  ["worker", workerCommand],
  ["completion", completionCommand],
]);

function runCommand(options: GivenOptions, positionals: string[]): Promise<number> {
  const [first, ...operands] = positionals;
  const command = COMMANDS.get(first);
  if (command !== undefined) return command(options, operands);
  const suggestion =
    first === undefined || existsSync(first) ? undefined : nearest(first, COMMANDS.keys());
  if (suggestion !== undefined) {
    throw new ProblemError({
      kind: "extra_operand",
      command: "normalize",
      given: first,
      suggestion,
    });
  }
  return normalizeCommand(options, positionals);
}

async function main(args: string[]): Promise<number> {
  const { options, positionals, wantsHelp, wantsVersion } = parseArguments(args);
  const isBareCall = args.length === 0 && isTerminal(0);
  if (wantsVersion)
    new Terminal(1).print([(loadPackage("#package") as { version: string }).version]);
  else if (isBareCall) printUsage(new Terminal(1));
  else if (wantsHelp || positionals[0] === "help") printHelp(new Terminal(1));
  else return runCommand(options, positionals);
  return EXIT.finished;
}

// A container's first process gets only the signals that it listens for.
if (process.pid === 1) dieOnSignal();
process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
// Node would exit with 0 if a run waited for something that can no longer happen.
process.on("beforeExit", () => process.exit(reportFailure(new Error("The run did not finish"))));

// All output has been written by the end, and an open standard input must not keep us waiting.
main(process.argv.slice(2))
  .catch(reportFailure)
  .then((status) => process.exit(status));
