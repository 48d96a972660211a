// A pattern's text as words: tokens, and the literal text between them.

export type PatternUse = "read" | "print";

export interface Word {
  /** The token's name, or null for literal text. */
  readonly token: string | null;
  /** The literal text. */
  readonly text: string;
  /** How the pattern spells the word. */
  readonly source: string;
  /** Marks a decimal point and the fraction after it, where a value may lack both. */
  readonly isOptional?: boolean;
  /** Changes what the token prints. */
  readonly restyle?: (printed: string) => string;
}

export function tokenWord(token: string, source: string = token): Word {
  return { token, text: "", source };
}

export function literalWord(text: string, source: string = quoteLiteral(text)): Word {
  return { token: null, text, source };
}

export function isDayWord(word: Word | undefined): boolean {
  return word?.token === "d" || word?.token === "dd";
}

/** Spells literal text so that a pattern does not take it for tokens. */
export function quoteLiteral(text: string): string {
  return text.replace(/[A-Za-z'%](?:[A-Za-z'% ]*[A-Za-z'%])?/g, (run) => {
    return /^'+$/.test(run) ? run + run : `'${run.replaceAll("'", "''")}'`;
  });
}

/** A doubled quote, text in quotes, a run of one letter, other text, or a lone quote. */
const LUXON_WORD = /''|'((?:[^']|'')+)'|([A-Za-z])\2*|[^A-Za-z']+|'/g;

/** A run of one letter is a token, known or not. Null if a quote is left open. */
export function splitLuxon(pattern: string): Word[] | null {
  const words: Word[] = [];
  for (const [source, quoted, letter] of pattern.matchAll(LUXON_WORD)) {
    if (source === "'") return null;
    const text = (quoted ?? source).replaceAll("''", "'");
    words.push(letter ? tokenWord(source) : literalWord(text, source));
  }
  return words;
}

/** The pattern that the words spell. Two quoted texts in a row share one pair of quotes. */
export function joinWords(words: readonly Word[]): string {
  return words.reduce((text, { source }) => {
    const quotesMeet = text.endsWith("'") && /^'[^']/.test(source);
    return quotesMeet ? text.slice(0, -1) + source.slice(1) : text + source;
  }, "");
}
