import { memoizeByObject } from "../base/memoize.js";
import { Converter } from "./converter.js";

const isoConverterFor = memoizeByObject(
  ({ settings, host }: Converter) =>
    new Converter({ formats: ["iso"], detected: false }, settings, host),
);

/** The converter for a value from a program. A `Date` is an instant, whatever the formats are. */
export function converterFor(value: unknown, converter: Converter): Converter {
  return value instanceof Date ? isoConverterFor(converter) : converter;
}
