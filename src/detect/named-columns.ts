// Finds the columns that flags name.

import { NormalizeError } from "../base/errors.js";
import { didYouMean, nearest } from "../base/nearest.js";
import { list, quote } from "../base/text.js";
import { pathsFor, type Sample, type SampleColumn, type Selection } from "./sample.js";
import { looseName } from "./time-names.js";

function matches(name: string, sample: Sample): SampleColumn[] {
  const exact = sample.columns.filter((column) => column.name === name);
  if (exact.length > 0) return exact;
  if (sample.keyed) {
    // The sample lists only the first items of an array, and nothing at all if it has no records.
    const inArray = sample.columns.some((column) => column.name === name.replace(/\.\d+(?=\.|$)/g, ".0"));
    if (inArray || sample.columns.length === 0) return [{ name, address: pathsFor(name), values: [] }];
  }
  const loose = sample.columns.filter((column) => looseName(column.name) === looseName(name));
  if (loose.length > 0 || sample.keyed || !/^[1-9]\d*$/.test(name)) return loose;
  return sample.columns.slice(Number(name) - 1, Number(name));
}

/** A header name, else the same ignoring case and spaces, else a position from 1. */
export function findColumn(flag: string, name: string, sample: Sample): SampleColumn {
  const found = matches(name, sample);
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const choices = found.map((column) =>
      sample.keyed ? quote(column.name) : String(sample.columns.indexOf(column) + 1),
    );
    throw new NormalizeError(
      "ambiguous_column",
      `${flag} ${quote(name)} names ${found.length} columns. Give one of them: ${list(choices, "or")}.`,
    );
  }
  const names = sample.columns.map((column) => column.name);
  const place = sample.keyed ? "no key of the records" : "no column of the input";
  const mend = didYouMean(nearest(name, names)) || ` There are ${list(names.map(quote))}.`;
  // Another alphabet's code page, read as Windows-1252, is all accented letters.
  const isMisread = /[\u0100-\uffff]/.test(name) && names.some((other) => /[À-ÿ]{3}/.test(other));
  const encoding = isMisread ? " If the file has another code page, give --encoding." : "";
  throw new NormalizeError("unknown_column", `${flag} ${quote(name)} is ${place}.${mend}${encoding}`);
}

/** `Date+Time` joins cells, unless a column has that very name. */
export function findSelection(name: string, sample: Sample): Selection {
  const isWhole = !name.includes("+") || (sample.columns.length > 0 && matches(name, sample).length > 0);
  return (isWhole ? [name] : name.split("+")).map((part) => findColumn("--column", part, sample));
}
