// What stands beside a log's first stamps, and may change their meaning.

import { unique } from "../../core/base/collections.js";
import type { FileSettings } from "../../core/options/file-settings.js";
import type { Example } from "../../core/problems/formats.js";
import type { Warning } from "../../core/problems/notices.js";
import { toBytes, toText } from "./byte-text.js";
import type { Layout } from "./layout.js";
import { meaningOfComma } from "./recognize/comma.js";

/** Nobody said that it is a log, and it may be a table whose second cell starts with a number. */
function commaWarnings(layout: Layout, { type }: FileSettings): Warning[] {
  if (type !== undefined || meaningOfComma(layout) !== "likely_fraction") return [];
  const [{ line }] = layout.own;
  return [
    { kind: "comma_taken_as_decimal", example: { line: line.number, value: toText(line.text) } },
  ];
}

/** As in Gazebo's `(1714550401 5000)`, and OpenVPN's `08:00:01 2024 us=5000`. */
const SECOND_NUMBER = /^\d{10} \d+(?=[)\]])|^[^.,]*:\d\d(?: \d{4})? [mun]s(?:ec)?=\d+/;

/** Some programs write the fraction of a second as a number of its own. */
function secondNumberWarnings({ own }: Layout): Warning[] {
  const examples = own.flatMap(({ line, start, stamp }) => {
    const [text] = SECOND_NUMBER.exec(line.text.slice(start, start + stamp.length + 16)) ?? [];
    return text === undefined ? [] : { line: line.number, value: toText(text) };
  });
  return 2 * examples.length > own.length ? [{ kind: "number_ignored", example: examples[0] }] : [];
}

/** With every hour from 1 to 12, one or two words of another script may stand for AM and PM. */
function meridiemWarnings({ own }: Layout, stamps: readonly Example[]): Warning[] {
  const stampIn = new Map(stamps.map(({ line, value }) => [line, toBytes(value)]));
  const isOnTwelveHours = own.every(({ stamp }) => /(?:^|[ T])(?:0?[1-9]|1[0-2]):\d\d/.test(stamp));
  const followed = own.flatMap(({ line, start }) => {
    const stamp = stampIn.get(line.number) ?? "";
    const [, word] = /^ ([\x80-\xff.]{4,16}) /.exec(line.text.slice(start + stamp.length)) ?? [];
    const example = { line: line.number, value: toText(`${stamp} ${word}`) };
    return word !== undefined && /:\d\d$/.test(stamp) ? { word, example } : [];
  });
  const areFewWords = unique(followed.map(({ word }) => word)).length <= 2;
  if (!isOnTwelveHours || followed.length === 0 || !areFewWords) return [];
  return [{ kind: "may_be_meridiem", example: followed[0].example }];
}

function passedOverWarnings({ passedOver }: Layout): Warning[] {
  if (passedOver === undefined) return [];
  const example = { line: passedOver.number, value: toText(passedOver.text) };
  return [{ kind: "stamps_passed_over", example }];
}

/** `stamps` are the texts that the scanner takes. */
export function doubtsAbout(
  layout: Layout,
  stamps: readonly Example[],
  settings: FileSettings,
): Warning[] {
  return [
    ...commaWarnings(layout, settings),
    ...passedOverWarnings(layout),
    ...secondNumberWarnings(layout),
    ...meridiemWarnings(layout, stamps),
  ];
}
