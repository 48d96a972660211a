// What the name of a column says about it.

export function setOf(text: string): Set<string> {
  return new Set(text.split(/\s+/));
}

const CLOCK_WORDS = setOf(
  "time zeit uhrzeit hora heure ora tijd tid aika klo czas время 時刻 时间",
);

const TIME_WORDS = new Set([
  ...CLOCK_WORDS,
  ...setOf(`ts dt date datetime timestamp stamp epoch unixtime when utc created updated modified
    ctime mtime atime datum zeitpunkt zeitstempel fecha horodatage dato
    дата 日付 日時 日期`),
]);

const EVENT_WORDS = setOf(
  `resolved closed shipped delivered deleted cancelled canceled completed finished merged published
  due expires deadline login`,
);

/** Words that make a column a duration, a zone or a person, even beside a time word. */
const OTHER_WORDS = setOf(
  `zone tz offset format id by count duration elapsed spent taken latency timeout total avg
  normalized reason detail dauer durée duración version uptime downtime runtime lifetime`,
);

/**
 * Before "time", these make a duration too. Elsewhere they may name an event, as in
 * `response_date`.
 */
const DURATION = /\b(?:moving|lap|talk|wait|waiting|hold|processing|cpu|response) time$/;

/** Words that do not say what a date or a time is of. */
const NO_SUBJECT = setOf("dt tm utc local of de day fecha дата 日付 日期");

/** A time word at the end of a longer one, as in `starttime`. `update` and `mandate` have none. */
const TIME_SUFFIX = /^\p{L}{3,}(?:time|timestamp)$|(?<!up|vali|candi|man)date$|datum$/u;

export function wordsOf(name: string): string[] {
  const spaced = name.slice(-200).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

export function namesSomethingElse(name: string): boolean {
  const words = wordsOf(name);
  return words.some((word) => OTHER_WORDS.has(word)) || DURATION.test(words.join(" "));
}

/** Whether a name says "time", and not "date" or "timestamp" as well. */
export function namesTimeOfDay(name: string): boolean {
  const words = wordsOf(name);
  const isOtherTimeWord = (word: string): boolean =>
    word !== "utc" && TIME_WORDS.has(word) && !CLOCK_WORDS.has(word);
  return (
    !namesSomethingElse(name) &&
    words.some((word) => CLOCK_WORDS.has(word)) &&
    !words.some(isOtherTimeWord)
  );
}

/** What a column is the date or time of: `start` for `Start Date`, `start_time` or `Startdatum`. */
export function subjectOf(name: string): string {
  const rests = wordsOf(name).map((word) =>
    word.replace(/(?:date|time|datum|(?:uhr)?zeit|tijd|dato)$/, ""),
  );
  return rests.filter((rest) => !CLOCK_WORDS.has(rest) && !NO_SUBJECT.has(rest)).join("");
}

/** Whether a column is plainly named as a time: `ts`, `createdAt`, `Order Date`, `event.time`. */
export function namesTime(name: string): boolean {
  const words = wordsOf(name);
  if (namesSomethingElse(name)) return false;
  const isPastEvent = words.length > 1 && /^(?:at|on)$/.test(words.at(-1) ?? "");
  return isPastEvent || words.some((word) => TIME_WORDS.has(word) || TIME_SUFFIX.test(word));
}

/** More languages' words for a date or a time. Some are other words in English, as `data` is. */
const FOREIGN_WORDS = setOf(
  "data tarih tanggal päivä päivämäärä pvm dátum horodate dia jour dag дата даты",
);

/** The same as parts of a longer word, since some languages write no spaces. */
const FOREIGN_ENDING = /(?:zeit|tijd|tag|dato|datum|tidspunkt|tidpunkt|日)$/;
const FOREIGN_PART = /[日时時][期间間時刻付戳]|年月|일시|일자|날짜|시간|시각/;

function isForeignTimeWord(word: string): boolean {
  return FOREIGN_WORDS.has(word) || FOREIGN_ENDING.test(word) || FOREIGN_PART.test(word);
}

/** Like `namesTime`, in any language. It is less sure, so more must speak for such a column. */
export function mayNameTime(name: string): boolean {
  // `date_signed_by_user` is a date, where `signed_by` is a person.
  const rest = /^(?:date|time)[ _]/i.test(name) ? name.replace(/[ _]by[ _]/i, " ") : name;
  if (namesSomethingElse(rest)) return false;
  return namesTime(rest) || wordsOf(rest).some(isForeignTimeWord);
}

/** `ts_usec` beside `ts_sec` holds the fraction of a second. */
export function namesSmallUnit(name: string): boolean {
  return /^(?:[mun]secs?|[mun]s|(?:milli|micro|nano)(?:s|seconds)?)$/.test(
    wordsOf(name).at(-1) ?? "",
  );
}

const HOUR_WORDS = setOf(
  `hour hr hh he hhmm hourending stunde std uur timme tunti godzina hodina óra час година saat
  時 시 小时`,
);

/** `Hour`, `Hour Ending`, `hr`. A plural, as in `hours worked`, is a duration. */
export function namesHour(name: string): boolean {
  const words = wordsOf(name);
  const isRate =
    words.some((word) => /^(?:per|rate|price|cost|wage)$/.test(word)) || /\/\s*h/i.test(name);
  return !namesSomethingElse(name) && !isRate && words.some((word) => HOUR_WORDS.has(word));
}

/** Like `namesTimeOfDay`, in any language. */
export function mayNameTimeOfDay(name: string): boolean {
  const isForeign = /^(?:時間|시간|시각|klokkeslett|orario|horário|horario)$|時刻|时刻/;
  return namesTimeOfDay(name) || wordsOf(name).some((word) => isForeign.test(word));
}

/** Whether it is named as a time, or after an event, as issue trackers and shops do: `Resolved`. */
export function namesTimeOrEvent(name: string): boolean {
  return (
    namesTime(name) ||
    (EVENT_WORDS.has(wordsOf(name).at(-1) ?? "") && !/^(?:is|has)\b/.test(wordsOf(name).join(" ")))
  );
}

export function namesDate(name: string): boolean {
  return namesTime(name) && !namesTimeOfDay(name);
}

/** Names compare equal whatever their case and spaces. */
export function looseName(name: string): string {
  return name
    .replace(/[\s\ufeff]/g, "")
    .normalize("NFC")
    .toLowerCase();
}
