import type { FileAction } from "../core/problems/files.js";
import { foreignMessage, ProblemError, systemCode } from "../core/problems/problem.js";

/** `path` is null for standard input or standard output. */
export function toSystemProblem(
  action: FileAction,
  path: string | null,
  cause: unknown,
): ProblemError {
  if (cause instanceof ProblemError) return cause;
  const facts = { action, path, systemCode: systemCode(cause), detail: foreignMessage(cause) };
  return new ProblemError({ kind: "system_error", ...facts }, { cause });
}

/** Does some reading or writing. If that fails, the problem says which file it was. */
export async function tryIo<Value>(
  action: FileAction,
  path: string | null,
  work: () => Promise<Value> | Value,
): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw toSystemProblem(action, path, error);
  }
}
