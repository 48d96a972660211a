// What programs depend on. A name may be added here, but none may go or change.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as bullmq from "../src/bullmq.js";
import { OPTIONS } from "../src/core/options/table.js";
import { REASONS } from "../src/core/value/reasons.js";
import * as index from "../src/index.js";
import { folderWith, ROOT } from "./support/run.js";

const words = (text) => text.trim().split(/\s+/).sort();
const keys = (object) => Object.keys(object).sort();
const input = join(ROOT, "samples", "logs.csv");

test("the exports stay", () => {
  expect(keys(index)).toEqual(
    words(
      "NormalizeError createByteStream createNormalizer createRecordStream detect normalizeFile",
    ),
  );
  expect(keys(bullmq)).toEqual(words("startWorker submitFiles"));
});

test("the exported types stay", () => {
  const types = ["index.ts", "bullmq.ts"].flatMap((name) =>
    readFileSync(join(ROOT, "src", name), "utf8").match(/\b[A-Z]\w+/g),
  );
  expect(types.sort()).toEqual(
    words(`ByteStream ClusterWorker DetectOptions Detection ErrorCode Explanation FileOptions FileReport NormalizeError Normalizer Progress
      Reason RecordOptions RecordStream Report Result StreamOptions SubmitOptions ValueOptions WorkerEvent WorkerOptions
      ColumnCounts ColumnOptions InstantResult NormalizedRecord ReasonEntry`),
  );
});

test("the flags stay", () => {
  expect(OPTIONS.map((option) => option.flag).sort()).toEqual(
    words(`in out out-dir skip-existing rejects report max-invalid column format locale year reference-date pivot zone zone-column
      abbreviation gap overlap series tzdb to to-zone precision as replace detail type delimiter quote encoding skip no-header
      workers batch-bytes max-record-bytes redis root json quiet
      config null optional reasons save strict`),
  );
});

test("the reasons stay", () => {
  expect(REASONS.toSorted()).toEqual(
    words(`empty missing_field malformed_record no_match year_out_of_range month_out_of_range day_out_of_range week_out_of_range
      hour_out_of_range minute_out_of_range second_out_of_range offset_out_of_range weekday_mismatch field_conflict offset_mismatch
      nonexistent_time ambiguous_time unknown_zone ambiguous_zone ambiguous_earlier ambiguous_later ambiguous_inferred
      shifted_forward shifted_backward leap_second assumed_midnight continued`),
  );
});

test("the report's keys stay", async () => {
  const counts = "rows valid invalid reasons examples columns warnings hints bytes settings";
  const report = await index.normalizeFile({ input, outDir: folderWith() });
  expect(keys(report)).toEqual(
    words(`${counts} tooManyInvalid seconds rowsPerSecond bytesPerSecond workers tzdb files`),
  );
  expect(keys(report.columns[0])).toEqual(words("name valid invalid reasons earliest latest"));
  expect(keys(report.tzdb)).toEqual(words("source version"));
  expect(keys(report.files[0])).toEqual(words(`${counts} input output status`));
  expect(keys(report.files[0].settings.columns[0])).toEqual(
    words("name formats detected evidence"),
  );
  expect(keys(report.files[0].settings)).toEqual(
    words(`type delimiter quote header skip encoding compression gzip columns zone zoneColumn abbreviations gap overlap series locale year
      referenceDate pivot to toZone precision replace detail`),
  );
});

test("the keys of explain and detect stay", async () => {
  const explanation = index.createNormalizer({ format: "iso" }).explain("x");
  expect(keys(explanation)).toEqual(
    words("valid value reason input detail formats fields offset offsetSource suggestions"),
  );
  expect(keys(explanation.formats[0])).toEqual(words("format regex tokens stopped"));
  const detection = await index.detect({ input });
  expect(keys(detection)).toEqual(
    words("type delimiter quote header skip encoding compression gzip columns commands"),
  );
  expect(keys(detection.columns[0])).toEqual(words("name status formats candidates example"));
});
