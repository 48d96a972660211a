import { MAX_VALUE_LENGTH } from "../base/sizes.js";

const DIGIT = 1;
const LETTER = 2;

/** Anything beyond ASCII counts as a letter. Other characters are each a class of their own. */
function classOf(code: number): number {
  if (code >= 0x30 && code <= 0x39) return DIGIT;
  const lowerCase = code | 0x20;
  return code > 0x7f || (lowerCase >= 0x61 && lowerCase <= 0x7a) ? LETTER : code;
}

/**
 * A hash that is equal for texts which look alike. It ignores which digits and letters they have,
 * how long their words are, and whether a number has one digit or two.
 */
export function signatureOf(text: string): number {
  let hash = 0;
  let runLength = 0;
  let previous = 0;
  for (let at = 0; at < text.length && at < MAX_VALUE_LENGTH; at++) {
    const current = classOf(text.charCodeAt(at));
    runLength = current === previous ? runLength + 1 : 1;
    const counts = runLength === 1 || (current === DIGIT && runLength > 2);
    if (counts) hash = (Math.imul(hash, 131) + current) | 0;
    previous = current;
  }
  return hash;
}
