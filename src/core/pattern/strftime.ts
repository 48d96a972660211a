import { literalWord, type PatternUse, splitLuxon, tokenWord, type Word } from "./words.js";

/** Each directive, as the pattern that it stands for. */
const DIRECTIVES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Y: "yyyy",
    y: "yy",
    G: "kkkk",
    g: "kk",
    V: "WW",
    q: "q",
    m: "MM",
    b: "MMM",
    h: "MMM",
    B: "MMMM",
    d: "dd",
    e: "d",
    j: "ooo",
    a: "EEE",
    A: "EEEE",
    u: "E",
    H: "HH",
    k: "H",
    I: "hh",
    l: "h",
    p: "a",
    P: "a",
    M: "mm",
    S: "ss",
    L: "SSS",
    f: "u",
    N: "u",
    ".f": ".u",
    z: "ZZZ",
    ":z": "ZZ",
    Z: "ZZZZ",
    F: "yyyy-MM-dd",
    D: "MM/dd/yy",
    T: "HH:mm:ss",
    R: "HH:mm",
    r: "hh:mm:ss a",
    c: "EEE MMM d HH:mm:ss yyyy",
    x: "D",
    X: "tt",
    n: " ",
    t: " ",
    "%": "%",
  }),
);

/** A `%` outside single quotes makes a pattern strftime's. */
export function isStrftime(pattern: string): boolean {
  return pattern.replace(/'[^'%]*%?'/g, "").includes("%");
}

function expand(directive: string, use: PatternUse): string | undefined {
  const [, point, decimals] = /^(\.?)([3-9])[fN]$/.exec(directive) ?? [];
  if (decimals !== undefined) return point + "S".repeat(Number(decimals));
  if (use === "print" && directive === "f") return "SSSSSS";
  if (use === "print" && directive === "N") return "SSSSSSSSS";
  const pattern = DIRECTIVES.get(directive.replace(/^[-_#0]/, ""));
  const addsZero = /^0[ekl]$/.test(directive);
  if (addsZero) return pattern?.repeat(2);
  const dropsZero =
    /^[-_#]/.test(directive) && /^(?:MM|dd|ooo|HH|hh|mm|ss|WW)$/.test(pattern ?? "");
  return dropsZero ? pattern?.[0] : pattern;
}

function restyleOf(directive: string, token: string | null): Word["restyle"] {
  if (directive === "P") return (printed) => printed.toLowerCase();
  const isSpaced =
    /^(?:_[deHkIlmMS]|[ekl])$/.test(directive) || (directive === "c" && token === "d");
  return isSpaced ? (printed) => printed.padStart(2) : undefined;
}

/**
 * An unknown directive becomes a token that no table has. Of the words for one directive, the
 * first carries its spelling.
 */
export function splitStrftime(pattern: string, use: PatternUse): Word[] {
  const matches = Array.from(pattern.matchAll(/%([-_#:.]?\d?.?)|[^%]+/gs));
  return matches.flatMap(([source, directive]) => {
    if (directive === undefined) return [literalWord(source, source)];
    const words = splitLuxon(expand(directive, use) ?? "") ?? [];
    if (words.length === 0) return [tokenWord(source)];
    return words.map((word, index) => ({
      ...word,
      source: index === 0 ? source : "",
      isOptional: directive === ".f",
      restyle: restyleOf(directive, word.token),
    }));
  });
}
