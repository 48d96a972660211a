import { expect, test } from "vitest";
import { bytePrinterFor } from "../../../src/batch/fast/values/byte-printer.js";
import { converterFor } from "../../support/batch.js";
import { PRECISIONS, randomInstants } from "../../support/values.js";

const ZONES = [undefined, "America/New_York", "Africa/Monrovia", "Asia/Kathmandu", "+00:00"];
const CLOCK_OPTIONS = ["iso", "sql"].flatMap((to) =>
  ZONES.flatMap((toZone) => PRECISIONS.map((precision) => ({ to, toZone, precision }))),
);
const EPOCH_OPTIONS = ["unix", "unix-ms", "unix-us", "unix-ns"].map((to) => ({ to }));

test.each([...CLOCK_OPTIONS, ...EPOCH_OPTIONS])(
  "the kernel prints what the plain printer does, with %j",
  (options) => {
    const { printer } = converterFor({ format: "iso", ...options });
    const bytePrinter = bytePrinterFor(printer);
    const instants = randomInstants(7, 1500);
    expect(instants.map((instant) => bytePrinter.print(instant))).toEqual(
      instants.map((instant) => printer.print(instant)),
    );
  },
);
