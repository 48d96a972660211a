// Tokens, failures, questions and the buttons that answer them.

import { describe, expect, test } from "vitest";
import {
  openPlayground,
  paste,
  press,
  setFields,
  settled,
  showExample,
  shownResults,
  useBrowser,
} from "./support.js";

useBrowser();

/** Each token of the diagram with the text that is drawn right below it, found by position. */
function drawnTokens(page) {
  return page.locator(".part:not(.role-literal, .stop) .part-token").evaluateAll((labels) =>
    labels.map((label) => {
      const { left, width, bottom } = label.getBoundingClientRect();
      const below = document.elementFromPoint(left + width / 2, bottom + 10);
      const [ink, inkBelow] = [label, below].map((element) => getComputedStyle(element).color);
      return `${label.textContent}=${below.textContent}${ink === inkBelow ? "" : " in another colour"}`;
    }),
  );
}

describe("tokens", () => {
  test.each([
    ["MM/dd/yy h:mm a", "3/4/24 1:07 pm", "MM=3 dd=4 yy=24 h=1 mm=07 a=pm"],
    ["yyyyMMddHHmmss", "20240105101112", "yyyy=2024 MM=01 dd=05 HH=10 mm=11 ss=12"],
    ["EEE d MMM yyyy", "  Fri   5 Jan 2024", "EEE=Fri d=5 MMM=Jan yyyy=2024"],
    ["yyyy年M月d日", "2024年1月5日", "yyyy=2024 M=1 d=5"],
    ["iso", "2016-W21-3T09:24+02:00", "kkkk=2016 WW=21 E=3 HH=09 mm=24 ZZ=+02:00"],
    ["unix-ms", "1712361600123", "unix-ms=1712361600123"],
  ])("of %s stand over the text that they matched", async (format, value, expected) => {
    const page = await openPlayground();
    await paste(page, `${value}\n`, { format });
    expect((await drawnTokens(page)).join(" ")).toBe(expected);
    const inList = await page
      .locator(".row-value > [data-token]:not(.role-literal)")
      .evaluateAll((spans) => spans.map((span) => `${span.dataset.token}=${span.textContent}`));
    expect(inList.join(" ")).toBe(expected);
  });

  test("have a colour for each field, which moves with the field", async () => {
    const page = await openPlayground();
    const colours = () =>
      page
        .locator(".row-value > [data-token]:not(.role-literal)")
        .evaluateAll((spans) => spans.map((span) => getComputedStyle(span).backgroundColor));
    await paste(page, "03/04/2024 10:11:12 +02:00\n", { format: "dd/MM/yyyy HH:mm:ss ZZ" });
    const [day, month, ...others] = await colours();
    expect(new Set([day, month, ...others]).size).toBe(7);
    await setFields(page, { format: "MM/dd/yyyy HH:mm:ss ZZ" });
    expect(await colours()).toEqual([month, day, ...others]);
  });
});

describe("a failing value", () => {
  test("shows where it stops, and what was expected there", async () => {
    const page = await openPlayground();
    await paste(page, "22/02/2024 noon\n", { format: "dd/MM/yyyy HH:mm" });
    expect(await drawnTokens(page)).toEqual(["dd=22", "MM=02", "yyyy=2024"]);
    expect(await page.locator(".stop .part-text").textContent()).toBe("noon");
    expect(await page.locator(".stop .part-token").textContent()).toContain("HH:mm");
    expect(await page.locator(".why").textContent()).toMatch(/no_match.*character 12.*hour/);
  });

  test("is not offered a format that would make noon midnight", async () => {
    const page = await openPlayground();
    await paste(page, "21/02/2024 10:00\n22/02/2024 noon\n23/02/2024 10:00\n");
    expect(await page.locator("#inspector h3").textContent()).toBe("Line 2");
    expect(await page.locator("#inspector .fix").count()).toBe(0);
  });

  test("has the number at fault marked", async () => {
    const page = await openPlayground();
    await page.locator("#line-5").click();
    expect(await page.locator(".part.at-fault .part-text").allTextContents()).toEqual(["31"]);
    expect(await page.locator(".why").textContent()).toMatch(/day_out_of_range.*April/);
  });

  test("is read after a click on a suggested format, and the others stay as they were", async () => {
    const page = await openPlayground();
    await paste(page, "2024-01-05 10:00\n6 Jan 2024 11:30\n", { format: "yyyy-MM-dd HH:mm" });
    await page.locator("#inspector .fix").first().click();
    expect(await shownResults(page)).toEqual([
      ["2024-01-05T10:00:00.000Z", ""],
      ["2024-01-06T11:30:00.000Z", ""],
    ]);
    expect(await page.locator("#format").inputValue()).toMatch(/^yyyy-MM-dd HH:mm\n.*MMM/);
  });

  test("in a gap gets the result that its button promised", async () => {
    const page = await openPlayground();
    await page.locator("#line-4").click();
    await press(page, /Move it forward.*2024-03-31T01:30:00.000Z/);
    expect((await shownResults(page))[2]).toEqual(["2024-03-31T01:30:00.000Z", "shifted_forward"]);
    expect(await page.locator("#gap").inputValue()).toBe("forward");
  });
});

describe("the page does not guess", () => {
  test.each([
    [/Day first.*3 April 2024/, "2024-04-03T08:15:00.000Z"],
    [/Month first.*4 March 2024/, "2024-03-04T09:15:00.000Z"],
  ])("the order of day and month: %s", async (choice, result) => {
    const page = await openPlayground();
    await showExample(page, "Day or month?");
    expect(await shownResults(page)).toEqual([]);
    expect(await page.locator("#command-bar").isVisible()).toBe(false);
    await press(page, choice);
    expect((await shownResults(page))[0][0]).toBe(result);
  });

  test("a year", async () => {
    const page = await openPlayground();
    await showExample(page, "No year");
    expect(await shownResults(page)).toEqual([]);
    await setFields(page, { year: "2024" });
    expect((await shownResults(page))[0][0]).toBe("2024-03-09T04:14:07.000Z");
  });

  test("that new text has the zone of the example, or the order chosen for old text", async () => {
    const page = await openPlayground();
    await showExample(page, "Day or month?");
    await press(page, /Day first/);
    await paste(page, "05/06/2024 10:00\n");
    expect(await page.locator("#zone").inputValue()).toBe("");
    expect(await page.locator(".question button").count()).toBe(2);
  });

  test("a zone without saying so", async () => {
    const page = await openPlayground();
    await paste(page, "2024-01-05 10:00\n");
    expect(await page.locator(".advice.warning").textContent()).toContain("UTC");
    await press(page, /Use my zone.*Pacific\/Chatham/);
    expect(await page.locator(".advice").count()).toBe(0);
    expect((await shownResults(page))[0][0]).toBe("2024-01-04T20:15:00.000Z");
  });
});

test("a detected format can be put into its field, to be edited there", async () => {
  const page = await openPlayground();
  const before = await shownResults(page);
  await press(page, "Edit the format");
  expect(await page.locator(":focus").inputValue()).toBe("dd/MM/yyyy HH:mm");
  expect(await shownResults(page)).toEqual(before);
});

test("an option that has no field is shown, and can be removed", async () => {
  const page = await openPlayground();
  await paste(page, "2024-01-05 10:00 IST\n");
  await press(page, /IST=\+05:30/);
  await press(page, /^Remove --abbreviation/);
  expect(await shownResults(page)).toEqual([["", "ambiguous_zone"]]);
});

test("a zone that the user typed stays for new text, and all options stay for an edit", async () => {
  const page = await openPlayground();
  await page.locator("#text").press("ControlOrMeta+End");
  await page.keyboard.type("1048,25/12/2024 10:00,x");
  await settled(page);
  expect((await shownResults(page)).at(-1)[0]).toBe("2024-12-25T09:00:00.000Z");
  await setFields(page, { zone: "Asia/Tokyo" });
  await paste(page, "2024-01-05 10:00\n");
  expect((await shownResults(page))[0][0]).toBe("2024-01-05T01:00:00.000Z");
});

test.each([
  ["zone", "Europe/Berln", "Europe/Berlin"],
  ["toZone", "Tokyo", "Asia/Tokyo"],
  ["format", "DD/MM/YYYY HH:mm", "dd/MM/yyyy HH:mm"],
  ["to", "YYYY-MM-DD", "yyyy-MM-dd"],
  ["locale", "not a locale", null],
  ["referenceDate", "yesterday", null],
  ["year", "soon", null],
])("a wrong %s is explained at its field, and hides the results", async (name, wrong, right) => {
  const page = await openPlayground();
  await setFields(page, { [name]: wrong });
  const field = page.locator("[aria-invalid]");
  expect(await field.getAttribute("name")).toBe(name);
  const error = page.locator(`#${await field.getAttribute("aria-describedby")}`);
  expect(await error.textContent()).toContain(wrong);
  expect((await error.boundingBox()).y - (await field.boundingBox()).y).toBeLessThan(60);
  expect(await shownResults(page)).toEqual([]);
  expect(await page.locator("#command-bar").isVisible()).toBe(false);
  if (right === null) return;
  await error.getByRole("button").first().click();
  expect(await page.locator(`[name="${name}"]`).inputValue()).toBe(right);
  expect(await shownResults(page)).toHaveLength(7);
});

test.each([
  ["in its timestamp", "id,at\n1,2024-01-05 10:35\n2,2024-01-05 10:36\n3,2024-01-05 10:3"],
  ["before its PM", "at\n6 Aug 2014 1:07 PM\n17 Sep 2015 11:00 AM\n2 Mar 2021 4:00"],
  ["in a quoted cell", 'at,note\n2024-01-05,"a"\n2024-01-06,"b"\n2024-01-07,"c, d'],
])("a last line that is cut off %s gets a warning and a button", async (_, text) => {
  const page = await openPlayground();
  await paste(page, text);
  await page.locator(".warning", { hasText: "Line 4 looks cut off" }).getByRole("button").click();
  expect(await shownResults(page)).toHaveLength(2);
});

test("two stray quotes that join rows get a warning", async () => {
  const page = await openPlayground();
  await paste(page, 'at,note\n2024-01-05,"a\n2024-01-06,b\n2024-01-07,c"\n2024-01-08,d\n');
  expect(await page.locator("#advice").textContent()).toContain("--quote none");
});

test("lines of a log whose timestamps have a comma get a warning", async () => {
  const page = await openPlayground();
  await paste(page, "2024-05-01 08:00:01,456 ERROR failed\n2024-05-01 08:00:02,007 INFO again\n");
  expect(await page.locator("#advice").textContent()).toContain("lines of a log");
  expect(await page.locator("#command-bar").isVisible()).toBe(false);
});

test("where a named format stops, only its next token is named", async () => {
  const page = await openPlayground();
  await paste(page, "time\nsoon\n2024-05-01\n", { format: "iso" });
  expect(await page.locator(".stop .part-token").textContent()).toBe("expected yyyy");
});

test.each([
  ["nothing", " \n\n", "Nothing to read yet"],
  ["JSON", '{"at":"2024-01-05"}\n', "JSON"],
  ["a header alone", "id,time\n", "no rows"],
  ["words", "hello\nworld\n", "No format was found"],
  ["a table with no timestamps", "a,b\n1,2\n", "--column"],
])("a paste of %s gets a message and no results", async (_, text, words) => {
  const page = await openPlayground();
  await paste(page, text);
  expect(await page.locator("#advice").textContent()).toContain(words);
  expect(await shownResults(page)).toEqual([]);
  expect(await page.locator("#time-line").isVisible()).toBe(false);
});
