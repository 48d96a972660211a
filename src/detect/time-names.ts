const TIME_WORDS = new Set(
  `ts dt time date datetime timestamp stamp epoch unixtime when utc created updated modified ctime mtime atime
  zeit datum uhrzeit zeitpunkt zeitstempel fecha hora heure horodatage tijd tid dato czas дата время 日付 日時 時刻 时间 日期`.split(
    /\s+/,
  ),
);

/** Words that make a column of a duration, a zone or a person, though a time word stands beside them. */
const OTHER_WORDS = new Set(
  `zone tz offset format id by count duration elapsed spent taken latency timeout total avg normalized reason detail`.split(
    " ",
  ),
);

function wordsOf(name: string): string[] {
  const spaced = name.slice(-200).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

export function namesSomethingElse(name: string): boolean {
  return wordsOf(name).some((word) => OTHER_WORDS.has(word));
}

/** Whether a column is plainly named as a time: `ts`, `createdAt`, `Order Date`, `event.time`. */
export function namesTime(name: string): boolean {
  const words = wordsOf(name);
  if (namesSomethingElse(name)) return false;
  const isPastEvent = words.length > 1 && /^(?:at|on)$/.test(words.at(-1) ?? "");
  return (
    isPastEvent ||
    words.some(
      (word) => TIME_WORDS.has(word) || /^\p{L}{3,}(?:time|timestamp)$|(?<!up|vali|candi|man)date$|datum$/u.test(word),
    )
  );
}

/** Names compare equal whatever their case and spaces. */
export function looseName(name: string): string {
  return name
    .replace(/[\s\ufeff]/g, "")
    .normalize("NFC")
    .toLowerCase();
}
