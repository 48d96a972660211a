import { seeded } from "./random.js";

/** Each format, with a value that the byte reader takes, and any other options that it needs. */
export const FORMAT_CASES = [
  ["dd/MM/yyyy HH:mm:ss", "03/11/2024 01:30:59"],
  ["d.M.yy H:m", "9.3.24 2:5"],
  ["MM-dd-yyyy hh:mm:ss a", "02-29-2024 12:00:00 AM"],
  ["yyyy-MM-dd hh:mm", "2024-03-10 12:30"],
  ["yyyyMMddHHmmssSSS", "20241231235959999"],
  ["yyyyMMdd Hmm", "20240310 1230"],
  ["yyyy-MM-dd", "0000-01-01"],
  ["y-M-d H:m:s S", "9999-12-31 23:59:59 7"],
  ["dd/MMM/yyyy:HH:mm:ss ZZZ", "30/Sep/2024:23:59:60 +0000"],
  ["EEE, d MMMM yyyy HH:mm", "Sun, 10 March 2024 03:00"],
  ["EEE MMM d HH:mm:ss z yyyy", "Sun Nov  3 01:30:00 EST 2024"],
  ["yyyy-MM-dd HH:mm:ss.u ZZ z", "2024-07-01 12:00:00.1234 +02:00 Europe/Paris"],
  ["yyyy-MM-dd'T'HH:mm:ss.SSSSSS'Z'", "1969-12-31T23:59:59.000001Z"],
  ["kkkk-WW-E HH", "2020-53-7 24"],
  ["yyyy ooo G", "2024 366 AD"],
  ["d MMMM yyyy HH:mm", "29 février 2024 10:00", { locale: "fr" }],
  ["d MMM yyyy", "5 сент. 2024", { locale: "ru" }],
  ["iso", "2024-11-03T01:30:00.123456789-05:00"],
  ["iso", "2024-11-03 01:30Z[America/New_York]"],
  ["sql", "2024-03-10 02:30:00.5 UTC"],
  ["rfc2822", "Tue, 1 Nov 2016 13:23:12 +0630"],
  ["http", "Sun, 06 Nov 1994 08:49:37 GMT"],
  ["clf", "[06/Aug/2014:13:07:00 -0400]"],
  ["rfc2822", "1 Nov 2016 13:23 PDT"],
  ["iso", "2020-W52-7T0130+0530"],
  ["iso", "2024060T01:30[CET]"],
  ["syslog", "Feb 28 23:59:59", { year: 2023 }],
  ["syslog", "Feb 28 23:59:59", { referenceDate: "2024-02-28" }],
  ["ooo HH:mm", "069 02:30", { year: 2024 }],
  ["yyyy-MM", "2024-11"],
  ["kkkk-WW", "2021-01"],
  ["yyyy q", "2024 3"],
  ["dd.MM.yy E", "03.11.24 7", { pivot: 20 }],
  ["yyyy-MM-dd HH:mm:00.000", "2024-11-03 01:30:00.000"],
  ["yyyy-MM-dd Z", "2024-11-03 -5:30"],
  ["%Y-%m-%d %T%.f", "2024-03-10 03:00:00.25"],
  ["MMMM d'th' yyyy", "March 21st 2024"],
  ["yyyy年MMMd日", "2024年11月3日", { locale: "ja" }],
  ["yyyy/M/d ah:mm", "2024/1/5 中午11:30", { locale: "zh" }],
  ["dd/MM/yyyy", "29/02/2567", { locale: "th" }],
  [["dd/MM/yyyy", "MM/dd/yyyy", "iso"], "12/12/2024"],
  [["unix", "unix-ms"], "171455040012"],
  ["dotnet-ticks", "638500000000000001"],
  ["unix", "1650000000.007"],
  ["unix-ms", "86400123"],
  ["unix-ns", "1712345678901234567"],
  ["filetime", "133444736001234567"],
];

const ALPHABET = [..."0123456789012345 :-+./TZzaM[]é\u00a0"];

export const PRECISIONS = [undefined, "s", "ms", "us", "ns"];

/** Instants from all over the years 0001 to 9998, and many around 1970. */
export function randomInstants(seed, count) {
  const random = seeded(seed);
  return random.times(count, () => {
    const fractionDigits = random.int(0, 9);
    const anywhere = random.int(-62e9, 253e9);
    return {
      epochSeconds: random.pick([anywhere, random.int(-2e9, 4e9), random.int(-2, 2)]),
      nanoseconds: random.int(0, 10 ** fractionDigits - 1) * 10 ** (9 - fractionDigits),
      fractionDigits,
    };
  });
}

/** The value, and others like it: most with other digits, and many damaged. */
export function variants(value, seed, count) {
  const random = seeded(seed);
  const digit = (text) =>
    text.replace(/\d/g, (own) => (random.chance(0.12) ? random.int(0, 9) : own));
  return [
    value,
    ...random.times(count, () =>
      random.chance(0.6) ? digit(value) : random.mutate(digit(value), ALPHABET),
    ),
  ];
}
