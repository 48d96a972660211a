// The words that logs use for how grave a line is.

const LEVELS = `TRACE DEBUG DBG VERBOSE FINE INFO INF NOTICE WARN WARNING WRN ERR ERROR FATAL CRIT
  CRITICAL SEVERE DEBU ERRO FATA`.split(/\s+/);

/** In capitals, which other words seldom are. */
export const LEVEL: RegExp = new RegExp(String.raw`\b(?:${LEVELS.join("|")})\b`);

/** In any of the usual cases. */
export const LEVEL_SOURCE: string = `(?:${LEVELS.flatMap((level) => [
  level,
  level.toLowerCase(),
  level[0] + level.slice(1).toLowerCase(),
]).join("|")})`;
