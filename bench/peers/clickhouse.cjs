const { query } = require("chdb");

const { input, output, columns, type, delimiter, format, strftime, zone, toZone } = JSON.parse(
  process.argv[2],
);
const isJson = type === "ndjson";
const fileFormat = isJson ? "JSONEachRow" : "CSVWithNames";
const structure = columns
  .map((name) => `${name} ${isJson && /^(id|latency_ms)$/.test(name) ? "UInt32" : "String"}`)
  .join(", ");

const parsed =
  {
    iso: "parseDateTime64BestEffortOrNull(timestamp, 6, 'UTC')",
    "unix-ms": "fromUnixTimestamp64Milli(toInt64OrNull(timestamp), 'UTC')",
    "d.M.yyyy H:mm:ss": `parseDateTimeInJodaSyntaxOrNull(timestamp, 'd.M.yyyy H:mm:ss', '${zone}')`,
  }[format] ??
  `parseDateTimeOrNull(timestamp, '${strftime.replace("%M", "%i")}', '${zone ?? "UTC"}')`;
const printed = toZone
  ? `formatDateTime(${parsed}, '%Y-%m-%dT%H:%i:%S.000%z', '${toZone}')`
  : `toDateTime64(${parsed}, ${isJson ? 6 : 3}, 'UTC')`;

query(`
  INSERT INTO FUNCTION file('${output}', '${fileFormat}')
  SELECT *, ${printed} AS timestamp_normalized, if(timestamp_normalized IS NULL, 'invalid', '') AS timestamp_reason
  FROM file('${input}', '${fileFormat}', '${structure}')
  SETTINGS date_time_output_format = 'iso', engine_file_truncate_on_insert = 1, format_csv_delimiter = '${delimiter}'`);
