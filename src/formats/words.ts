// A pattern's text as words: tokens, and the literal text between them.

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

/** Spells literal text so that a pattern does not take it for tokens. */
export function quoteLiteral(text: string): string {
  return text.replace(/[A-Za-z'%](?:[A-Za-z'% ]*[A-Za-z'%])?/g, (run) => {
    return /^'+$/.test(run) ? run + run : `'${run.replaceAll("'", "''")}'`;
  });
}

/** A run of one letter is a token, known or not. Null if a quote is left open. */
export function splitLuxon(pattern: string): Word[] | null {
  const words: Word[] = [];
  for (const [source, quoted, letter] of pattern.matchAll(/''|'((?:[^']|'')+)'|([A-Za-z])\2*|[^A-Za-z']+|'/g)) {
    if (source === "'") return null;
    words.push(letter ? tokenWord(source) : literalWord((quoted ?? source).replaceAll("''", "'"), source));
  }
  return words;
}
