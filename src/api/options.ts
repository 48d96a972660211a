import { currentHost } from "../batch/host.js";
import { withPublicErrors } from "../core/messages/errors.js";
import { resolveOptions, type Settings } from "../core/options/resolve.js";
import type { ByteOptions, PathOptions } from "../core/options/types.js";
import type { EntryPoint } from "../core/problems/options.js";
import type { FileTypeName } from "../filetypes/table.js";

/** For the bytes of a file. */
export interface StreamOptions extends ByteOptions {
  type?: FileTypeName;
}

export interface FileOptions extends StreamOptions, PathOptions {}

/** Throws a `NormalizeError` for options that cannot work. */
export function settingsFor(options: unknown, entryPoint: EntryPoint): Settings {
  return withPublicErrors(() => resolveOptions(options, entryPoint, currentHost()));
}
