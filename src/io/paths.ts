import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** As many links as Linux follows. */
const MAX_LINKS = 40;

function orNull<Value>(work: () => Value): Value | null {
  try {
    return work();
  } catch {
    return null;
  }
}

/** Where a path leads once every link is followed, whether or not anything is there yet. */
export function realTarget(path: string, links = 0): string {
  const real = orNull(() => realpathSync.native(path));
  if (real !== null || dirname(path) === path) return real ?? resolve(path);
  const folder = realTarget(dirname(path), links);
  const link = links < MAX_LINKS ? orNull(() => readlinkSync(path)) : null;
  return link === null
    ? join(folder, basename(path))
    : realTarget(resolve(folder, link), links + 1);
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}
