const pl = require("nodejs-polars");

const { input, output, type, delimiter, format, strftime, zone, toZone } = JSON.parse(process.argv[2]);
const isJson = type === "ndjson";
const frame = isJson ? pl.scanJson(input).collectSync() : pl.readCSV(input, { sep: delimiter, inferSchemaLength: 0 });

const column = pl.col("timestamp");
const written = () => column.str.strptime(pl.Datetime(isJson ? "us" : "ms"), strftime.replace(".%f", "%.f"));
const placed = () => (zone ? written().dt.replaceTimeZone(zone, "earliest", "null") : written());
const instant =
  format === "unix-ms" ? column.cast(pl.Int64).cast(pl.Datetime("ms")) : placed().dt.convertTimeZone(toZone ?? "UTC");
const printed = instant.dt.strftime(`%Y-%m-%dT%H:%M:%S${isJson ? "%.6f" : "%.3f"}${toZone ? "%:z" : "Z"}`);
const reason = pl.when(pl.col("timestamp_normalized").isNull()).then(pl.lit("invalid")).otherwise(pl.lit(null));

const result = frame.withColumn(printed.alias("timestamp_normalized")).withColumn(reason.alias("timestamp_reason"));
if (isJson) result.writeJSON(output, { format: "lines" });
else result.writeCSV(output, { separator: delimiter });
