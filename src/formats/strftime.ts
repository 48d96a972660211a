import { literalWord, splitLuxon, tokenWord, type Word } from "./words.js";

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

function expand(directive: string, use: "read" | "print"): string | undefined {
  const sized = /^(\.?)([3-9])[fN]$/.exec(directive);
  if (sized) return sized[1] + "S".repeat(Number(sized[2]));
  if (use === "print" && (directive === "f" || directive === "N")) return "S".repeat(directive === "f" ? 6 : 9);
  const padded = DIRECTIVES.get(directive.replace(/^[-_#0]/, ""));
  if (/^0[ekl]$/.test(directive)) return padded?.repeat(2);
  return /^[-_#]/.test(directive) && /^(MM|dd|ooo|HH|hh|mm|ss|WW)$/.test(padded ?? "") ? padded?.[0] : padded;
}

function restyleOf(directive: string, token: string | null): Word["restyle"] {
  if (directive === "P") return (printed) => printed.toLowerCase();
  const isSpaced = /^(?:_[deHkIlmMS]|[ekl])$/.test(directive) || (directive === "c" && token === "d");
  return isSpaced ? (printed) => printed.padStart(2) : undefined;
}

/** An unknown directive becomes a token that no table has. The first word of a directive carries its spelling. */
export function splitStrftime(pattern: string, use: "read" | "print"): Word[] {
  return Array.from(pattern.matchAll(/%([-_#:.]?\d?.?)|[^%]+/gs)).flatMap(([source, directive]) => {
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
