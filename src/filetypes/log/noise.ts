const NUL = "\0";
const ESCAPE = "\x1b";

/** NULs, and a terminal's escape codes. The scanner's `noiseLength` passes over the same. */
const NOISE = new RegExp(String.raw`${NUL}+|${ESCAPE}(?:\([A-Za-z]|\[[0-?]*[A-Za-z]?)?`, "g");

export function withoutNoise(text: string): string {
  return text.replace(NOISE, "");
}
