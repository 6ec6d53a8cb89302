// Usage: node browser.mjs CHROMIUM REPORT.html...
//
// Loads each report at desktop and phone width. Fails on a console error, a request that leaves
// the page, an empty chart, sideways scrolling, or a mark that shows no value. Leaves a picture
// at each width, and a PDF, beside the report.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/**
 * @param {import("playwright-core").Page} page
 * @param {string} file
 * @param {number} width
 */
async function check(page, file, width) {
  const url = pathToFileURL(file).href;
  /** @type {string[]} */
  const problems = [];
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => request.url() !== url && problems.push(request.url()));
  await page.setViewportSize({ width, height: 900 });
  await page.goto(url);
  await page.screenshot({ path: `${file}.${width}.png`, fullPage: true });

  const charts = await page.locator("figure.chart").all();
  assert(charts.length > 0, `${file} has no chart`);
  for (const chart of charts) {
    const title = `${file}: ${await chart.locator("figcaption").textContent()}`;
    const drawn = await chart.locator(".marks").first().boundingBox();
    assert(drawn && drawn.width > 0 && drawn.height > 0, `${title} is empty`);
    const mark = chart.locator(".marks [aria-label]").last();
    await mark.dispatchEvent("pointerdown", { bubbles: true });
    assert.equal(await page.locator(".tip").textContent(), await mark.getAttribute("aria-label"));
    assert(await page.locator(".tip").isVisible(), `${title} shows no value`);
  }
  assert((await page.evaluate(() => document.documentElement.scrollWidth)) <= width, `${file} is too wide`);
  assert.deepEqual(problems, [], file);
  await page.pdf({ path: `${file}.pdf`, format: "A4" });
  console.log(`${file} at ${width} px: ${charts.length} charts`);
}

const [executablePath, ...files] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath });
try {
  for (const file of files) {
    for (const width of [1200, 390]) {
      await check(await browser.newPage(), file, width);
    }
  }
} finally {
  await browser.close();
}
