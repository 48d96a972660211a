/** The quote that closes the field which opens at `start`, or -1 if the line has none. */
function closingQuote(line: string, start: number, delimiter: string, quote: string): number {
  let at = line.indexOf(quote, start + 1);
  while (at >= 0 && line[at + 1] === quote) at = line.indexOf(quote, at + 2);
  return at + 1 === line.length || line[at + 1] === delimiter ? at : -1;
}

/** Up to `limit` cells of one line, in which a quote that the line does not close is plain text. */
export function splitLine(line: string, delimiter: string, quote: string, limit: number): string[] {
  const cells: string[] = [];
  for (let start = 0; start <= line.length && cells.length < limit; ) {
    const closing = line[start] === quote ? closingQuote(line, start, delimiter, quote) : -1;
    const found = line.indexOf(delimiter, Math.max(start, closing));
    const end = found < 0 ? line.length : found;
    cells.push(closing < 0 ? line.slice(start, end) : line.slice(start + 1, closing));
    start = end + 1;
  }
  return cells;
}
