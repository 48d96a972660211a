// Takes docs/playground.png from the built page: npm run docs:picture
// The picture in the docs was taken with the fonts Inter and JetBrains Mono installed.

import { writeFileSync } from "node:fs";
import { launchChromium, PLAYGROUND_URL } from "./chromium.mjs";
import { toPalettePng } from "./palette-png.mjs";

const WIDTH = 1280;

/** The footer is cut off, but for this much of the space above its text. */
const BOTTOM_MARGIN = 14;

/** Runs in the browser, which can decode a PNG. Both texts are in base64. */
async function pixelsOf(png) {
  const bytes = Uint8Array.from(atob(png), (char) => char.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes]));
  const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
  canvas.drawImage(image, 0, 0);
  const { data } = canvas.getImageData(0, 0, image.width, image.height);
  return btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join(""));
}

const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 1200 } });
  await page.goto(PLAYGROUND_URL);
  const footer = await page.locator("footer").boundingBox();
  const height = Math.ceil(footer.y) + BOTTOM_MARGIN;
  const png = await page.screenshot({ clip: { x: 0, y: 0, width: WIDTH, height } });
  const rgba = Buffer.from(await page.evaluate(pixelsOf, png.toString("base64")), "base64");
  writeFileSync("docs/playground.png", toPalettePng(rgba, WIDTH, height));
} finally {
  await browser.close();
}
