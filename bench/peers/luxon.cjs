const { createReadStream, createWriteStream } = require("node:fs");
const { createInterface } = require("node:readline");
const { pipeline } = require("node:stream/promises");
const { createGunzip } = require("node:zlib");
const { parse } = require("csv-parse");
const { stringify } = require("csv-stringify");
const { DateTime } = require("luxon");

const {
  input,
  output,
  type,
  delimiter,
  format,
  zone,
  zoneColumn,
  toZone = "UTC",
  locale = "en-US",
  isGzipped,
} = JSON.parse(process.argv[2]);
const parser = /^(iso|unix-ms)$/.test(format)
  ? null
  : DateTime.buildFormatParser(format, { locale });

function read(record) {
  if (format === "iso") return DateTime.fromISO(record.timestamp, { zone: "UTC" });
  if (format === "unix-ms") return DateTime.fromMillis(Number(record.timestamp), { zone: "UTC" });
  return DateTime.fromFormatParser(record.timestamp, parser, {
    zone: record[zoneColumn] ?? zone ?? "UTC",
    locale,
  });
}

function normalized(record) {
  const time = read(record);
  return {
    ...record,
    timestamp_normalized: time.setZone(toZone).toISO(),
    timestamp_reason: time.invalidReason,
  };
}

async function* jsonLines() {
  for await (const line of createInterface({ input: createReadStream(input) }))
    yield `${JSON.stringify(normalized(JSON.parse(line)))}\n`;
}

async function* records(source) {
  for await (const record of source) yield normalized(record);
}

const csv = () => [
  createReadStream(input),
  ...(isGzipped ? [createGunzip()] : []),
  parse({ columns: true, delimiter }),
  records,
  stringify({ header: true, delimiter }),
];
pipeline(...(type === "ndjson" ? [jsonLines] : csv()), createWriteStream(output));
