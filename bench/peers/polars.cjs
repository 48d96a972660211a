const pl = require("nodejs-polars");

const { input, output, delimiter, format, strftime, zone, toZone } = JSON.parse(process.argv[2]);
const frame = pl.readCSV(input, { sep: delimiter, inferSchemaLength: 0 });

const column = pl.col("timestamp");
const written = () => column.str.strptime(pl.Datetime("ms"), strftime);
const placed = () => (zone ? written().dt.replaceTimeZone(zone, "earliest", "null") : written());
const instant =
  format === "unix-ms"
    ? column.cast(pl.Int64).cast(pl.Datetime("ms"))
    : placed().dt.convertTimeZone(toZone ?? "UTC");
const printed = instant.dt.strftime(`%Y-%m-%dT%H:%M:%S%.3f${toZone ? "%:z" : "Z"}`);
const reason = pl
  .when(pl.col("timestamp_normalized").isNull())
  .then(pl.lit("invalid"))
  .otherwise(pl.lit(null));

const result = frame
  .withColumn(printed.alias("timestamp_normalized"))
  .withColumn(reason.alias("timestamp_reason"));
result.writeCSV(output, { separator: delimiter });
