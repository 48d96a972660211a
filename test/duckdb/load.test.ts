// Runs the guide's recipe in a real DuckDB. `npm run test:duckdb` installs that in this folder.

import { DuckDBInstance } from "@duckdb/node-api";
import { expect, onTestFinished, test } from "vitest";
import { checkSection, guideSection } from "../support/docs.js";
import { ROOT } from "../support/run.js";

test("the guide's recipe gives dates and instants, in Parquet too, and counts the reasons", async () => {
  const section = guideSection("DuckDB");
  process.chdir(checkSection(section));
  const instance = await DuckDBInstance.create(":memory:", {
    autoinstall_known_extensions: "false",
  });
  const database = await instance.connect();
  onTestFinished(() => {
    database.closeSync();
    process.chdir(ROOT);
  });
  const rowsOf = async (query) => (await database.runAndReadAll(query)).getRowsJson();

  const { code } = section.blocks.find(({ language }) => language === "sql");
  expect(await rowsOf(code)).toEqual([["created_at", "day_out_of_range", "1"]]);
  const types = await rowsOf("select column_type from (describe from 'people.parquet')");
  const instant = "TIMESTAMP WITH TIME ZONE";
  expect(types.flat()).toEqual(["BIGINT", "DATE", instant, instant]);
  const seconds = (text) => Date.parse(text) / 1000;
  expect(
    await rowsOf("select born, epoch(created_at), epoch(deleted_at) from 'people.parquet'"),
  ).toEqual([
    ["1990-03-15", seconds("2024-12-25T09:30+01:00"), null],
    ["1985-07-01", seconds("2024-12-26T10:00+01:00"), null],
    [null, null, seconds("2024-12-28T17:45Z")],
  ]);
});
