import { messageOf, NormalizeError, systemCode } from "../base/errors.js";
import { printable } from "../base/text.js";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  EEXIST: "a file is in the way",
  ENOTDIR: "part of the path is a file, not a folder",
  ENOSPC: "no space is left on the disk. Free some, or write elsewhere",
  EDQUOT: "the disk quota is used up. Free some space, or write elsewhere",
  EFBIG: "the file would be larger than the system allows",
  EROFS: "the disk is read-only",
  ELOOP: "its symbolic links form a loop",
  EPIPE: "the reader has closed the pipe",
};

export function ioError(action: "read" | "write", name: string, cause: unknown): NormalizeError {
  if (cause instanceof NormalizeError) return cause;
  const code = systemCode(cause) ?? "";
  const missing = action === "read" ? "there is no such file" : "its folder does not exist. Create the folder first";
  const why = code === "ENOENT" ? missing : (CAUSES[code] ?? messageOf(cause));
  return new NormalizeError("io_error", printable(`Cannot ${action} ${name}: ${why}.`), { cause });
}

/** Words the failure of some reading or writing. */
export async function attempt<Value>(
  action: "read" | "write",
  name: string,
  work: () => Promise<Value> | Value,
): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw ioError(action, name, error);
  }
}
