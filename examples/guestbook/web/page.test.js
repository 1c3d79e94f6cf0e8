// The page in Chromium, against the server whose path is in GUESTBOOK.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { chromium } from "playwright-core";

test("the page and the server read each other's entries", { timeout: 120_000 }, async (context) => {
  const server = spawn(process.env.GUESTBOOK, ["0"], { stdio: ["ignore", "pipe", "inherit"] });
  context.after(() => server.kill());
  const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  const printed = async () => (await lines.next()).value;

  const executablePath = process.env.CHROMIUM ?? `${execFileSync("which", ["chromium"])}`.trim();
  const browser = await chromium.launch({ executablePath });
  context.after(() => browser.close());
  const page = await browser.newPage();
  const address = await printed();
  await page.goto(address);
  const entries = page.locator("li");
  const pointsOf = (index) => entries.nth(index).locator("polyline").getAttribute("points");

  assert.equal(await pointsOf(0), "10,20 50,80 90,20 130,80 170,20 210,80 250,20 290,80");

  await page.fill("#text", "<b>größe</b> 𝒜");
  await page.click("button");
  await page.getByText(/Entry\.author .* `@len\(1\.\.=40\)`/).waitFor();
  await page.fill("#author", "Page");
  await page.click("button");
  assert.equal(await printed(), '"Page" wrote "<b>größe</b> 𝒜"');
  assert.equal(await entries.nth(1).textContent(), "Page: <b>größe</b> 𝒜");

  const pad = await page.locator("#pad").boundingBox();
  await page.mouse.move(pad.x + 5, pad.y + 5);
  await page.mouse.down();
  await page.mouse.move(pad.x + 280, pad.y + 30);
  await page.mouse.move(pad.x - 7, pad.y + 60);
  await page.mouse.up();
  assert.equal(await printed(), '"Page" drew [Point { x: 280, y: 30 }, Point { x: -7, y: 60 }]');
  assert.equal(await pointsOf(2), "280,30 -7,60");

  // An empty message, which has no author.
  const response = await fetch(`${address}entries`, { method: "POST", body: Buffer.of(0, 0, 70) });
  assert.match(`${response.status} ${await response.text()}`, /^400 Entry\.author at byte 2/);
});
