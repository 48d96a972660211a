// One case for each rule that tells a header from a title or a row, and for each that chooses a
// delimiter. A case is built so that its rule alone decides it.

import { expect, test } from "vitest";
import { NEW_YORK, rewrite } from "../../support/run.js";

/** `@` stands for a timestamp. No name is that of a time, since that would decide at once. */
async function dialectOf(text, options = {}) {
  const input = text.replaceAll("@", "25/12/2024 09:30");
  const { report } = await rewrite(input, { ...NEW_YORK, ...options });
  return report.settings;
}

test.each([
  ["a line as full as the header, with a blank line below it", "Site,North\n\na,b\n@,x\n@,y\n", 2],
  ["a line as full as the header, with a number in it", "Site,17\na,b\n@,x\n@,y\n", 1],
  ["a line of one cell", "Report\na,b\n@,x\n@,y\n", 1],
  ["a comment that is fuller than the header", "# site,north,east\na,b,\n@,x,y\n@,x,y\n", 1],
  ["a line that lacks its last cell, above rows with numbers", "p,q,\na,b,c\n@,x,1\n@,x,2\n", 1],
  ["a padded line of one cell, above rows with no numbers", "p,,\na,b,c\n@,x,y\n@,x,y\n", 1],
  ["a line with a date, above the name of a time", "@,x\nwhen,b\n@,1\n@,2\n", 1],
])("%s is a title", async (_, text, skip) => {
  expect(await dialectOf(text)).toMatchObject({ header: true, skip });
});

test.each([
  ["a line of text right below it", "a,b\nsoon,z\n@,x\n@,y\n"],
  ["a blank line and then a shorter line of text", "a,b,c\n\nsoon,z,\n@,x,y\n@,x,y\n"],
  ["a blank line and then a row with a bad value", "a,b\n\nunknown,z\n@,x\n@,y\n"],
  ["a blank line and then a row with a number", "a,b\n\nsoon,1\n@,2\n@,3\n"],
  ["the name of a time below a certain row", "a,b\n@,1\nwhen,b\n@,2\n"],
])("the first line stays the header with %s", async (_, text) => {
  expect(await dialectOf(text)).toMatchObject({ header: true, skip: 0 });
});

test("a line of one cell is a title, even with no header below it", async () => {
  expect(await dialectOf("Report\n@,x\n@,y\n")).toMatchObject({ header: false, skip: 1 });
});

test("a name in the options picks the header from two lines of text", async () => {
  expect(await dialectOf("p,q\na,b\n@,x\n", { column: "a" })).toMatchObject({ skip: 1 });
});

test.each([
  ["the one that leaves the timestamps whole, though another ranks first", "@,a;b\n@,c;d\n", ","],
  ["the one that leaves the timestamps whole, under a header", "t,a|b\n@,c|d\n@,e|f\n", ","],
  ["the one that gives every row the same width", "@,a;b,@;c\n@,a;b;b,@;@;@;c\n@,a,@;@\n", ","],
  ["the one that splits more of the rows", "t,a\nx;1,2\ny;2,3,4\nz,4,5,6\n", ","],
  ["the rarer sign where two do equally well", "t;a,b\nx;1,2\n", ";"],
  ["a comma where a sign is only in one bad value of one column", "t\n@\n@\n@\nx;y\n", ","],
  ["a rare sign where it stands beside a timestamp", "t\n@\n@\n@\n@;y\n", ";"],
])("the delimiter is %s", async (_, text, delimiter) => {
  expect(await dialectOf(text, { column: 1 })).toMatchObject({ delimiter });
});
