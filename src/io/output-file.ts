// An output file appears whole or not at all. It is written under a hidden name beside its own, and
// renamed at the end.

import {
  accessSync,
  close,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  open,
  openSync,
  readdirSync,
  rename,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { ProblemError } from "../core/problems/problem.js";
import { compressionOfPath } from "./compressions.js";
import { tryIo } from "./failures.js";
import { realTarget } from "./paths.js";
import { type Destination, standardOutput, writeAll } from "./sink.js";

const PARTIAL = /^\.(.*)\.[0-9a-z]{8}\.partial$/s;

/** Leaves space for the rest of a temporary name within the 255 bytes that a name may have. */
const NAME_LENGTH = 60;

const partials = new Set<string>();

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The failure that brought us here is the one to report.
  }
}

/** For a process that is about to end. */
export function removeOwnPartials(): void {
  for (const path of partials) remove(path);
}

/** A long name is cut, and then told from its neighbours by a hash. */
function shortNameOf(path: string): string {
  const name = basename(path);
  if (name.length <= NAME_LENGTH) return name;
  const hash = Buffer.from(name).reduce((total, byte) => (Math.imul(total, 31) + byte) >>> 0, 0);
  return `${name.slice(0, NAME_LENGTH).replace(/[\ud800-\udbff]$/, "")}-${hash.toString(36)}`;
}

/** Removes what killed runs left beside these outputs. */
export function removeStalePartials(outputs: readonly string[]): void {
  const namesByFolder = new Map<string, Set<string>>();
  for (const path of outputs.map((output) => realTarget(output))) {
    const names = namesByFolder.get(dirname(path)) ?? new Set<string>();
    namesByFolder.set(dirname(path), names.add(shortNameOf(path)));
  }
  for (const [folder, wanted] of namesByFolder) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) continue;
    for (const name of readdirSync(folder)) {
      if (wanted.has(PARTIAL.exec(name)?.[1] ?? "")) remove(join(folder, name));
    }
  }
}

function descriptorDestination(fd: number, name: string, mustSync: boolean): Destination {
  let writing: Promise<unknown> = Promise.resolve();
  let isOpen = true;
  return {
    write(bytes) {
      const written = tryIo("write", name, () => {
        if (!isOpen) throw new ProblemError({ kind: "output_is_closed", path: name });
        return writeAll(fd, bytes);
      });
      writing = written.catch(() => {});
      return written;
    },
    finish: () =>
      tryIo("write", name, async () => {
        if (mustSync && isOpen) writing = promisify(fsync)(fd);
        await writing;
        if (!isOpen) return;
        isOpen = false;
        await promisify(close)(fd);
      }),
    publish: async () => {},
    discard() {
      const closeIt = (): void => close(fd, () => {});
      if (isOpen) writing.then(closeIt, closeIt);
      isOpen = false;
    },
  };
}

function copyOwnerAndMode(fd: number, { mode, uid, gid }: Stats): void {
  try {
    fchownSync(fd, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fchmodSync(fd, mode);
}

function replacingFile(path: string, existing: Stats | undefined, mustSync: boolean): Destination {
  const target = realTarget(path);
  if (existing !== undefined) accessSync(target, constants.W_OK);
  const tag = Math.random().toString(36).slice(2, 10).padEnd(8, "0");
  const partial = join(dirname(target), `.${shortNameOf(target)}.${tag}.partial`);
  // It is created and listed with no wait between, so that no signal can miss it.
  const fd = openSync(partial, "wx", existing === undefined ? 0o666 : 0o600);
  partials.add(partial);
  const file = descriptorDestination(fd, path, mustSync);
  const discard = (): void => {
    file.discard();
    if (partials.delete(partial)) remove(partial);
  };
  try {
    if (existing !== undefined) copyOwnerAndMode(fd, existing);
  } catch (error) {
    discard();
    throw error;
  }
  const publish = async (): Promise<void> => {
    await tryIo("write", path, () => promisify(rename)(partial, target));
    partials.delete(partial);
  };
  return { ...file, publish, discard };
}

export function isStandardOutput(
  path: string | undefined,
): path is undefined | "-" | "/dev/stdout" {
  return path === undefined || path === "-" || path === "/dev/stdout";
}

/**
 * `mustSync` is for a file that replaces the only copy of its data. It must reach the disk first.
 */
export function openDestination(path: string | undefined, mustSync = false): Promise<Destination> {
  return tryIo("write", isStandardOutput(path) ? null : path, async () => {
    if (isStandardOutput(path)) return standardOutput();
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device, a FIFO or an open descriptor cannot be replaced, only written to.
    const isDirect =
      existing !== undefined && (!existing.isFile() || /^\/dev\/(?:fd\/|stderr$)/.test(path));
    const file = isDirect
      ? descriptorDestination(await promisify(open)(path, "a"), path, false)
      : replacingFile(path, existing, mustSync);
    return compressionOfPath(path)?.compress(file) ?? file;
  });
}
