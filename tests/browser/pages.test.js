// The pages of `specc doc`, opened from disk in Chromium.
// With SCREENSHOTS set to a directory, it also leaves pictures of them there.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const repository = fileURLToPath(new URL("../..", import.meta.url));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "specc pagés "));
const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });

after(async () => {
  await browser.close();
  fs.rmSync(scratch, { recursive: true });
});

function write(name, ...inputs) {
  const directory = path.join(scratch, name);
  execFileSync(process.env.SPECC, ["doc", "-o", directory, ...inputs], { cwd: repository });
  return pathToFileURL(directory).href;
}

const sites = {
  shop: write("shop", "examples/shop/schemas"),
  durable: write("durable", "../shared/third-party/durable/definitions.json"),
  every: write("every", "tests/browser/schemas", "examples/event-log/schemas", "schemas"),
};

/** A page that fails the test if it has an error, opens a dialog, or asks for anything but a file. */
async function open(context, url, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().startsWith("file:") || faults.push(request.url()));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return page;
}

async function expectTarget(page, id) {
  await page.waitForFunction((id) => document.querySelector(":target")?.id === id, id);
}

async function search(page, query) {
  await page.getByRole("combobox").fill(query);
  return page.locator("#results code").allTextContents();
}

for (const [name, site] of Object.entries(sites)) {
  test(`every link of ${name} leads somewhere, and no page is wider than a phone`, async (context) => {
    const page = await open(context, `${site}/index.html`, { viewport: { width: 360, height: 700 } });
    const links = await page.evaluate(() => SEARCH_INDEX.map(({ href }) => new URL(href, location).href));
    const places = new Set();
    for (const file of fs.readdirSync(fileURLToPath(site)).filter((file) => file.endsWith(".html"))) {
      await page.goto(`${site}/${file}`);
      links.push(...(await page.evaluate(() => Array.from(document.links, (link) => link.href))));
      const ids = await page.evaluate(() => Array.from(document.querySelectorAll("[id]"), ({ id }) => id));
      assert.equal(new Set(ids).size, ids.length, `${file} has an id twice`);
      for (const place of ["", ...ids.map((id) => `#${id}`)]) {
        places.add(new URL(`${site}/${file}${place}`).href);
      }
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), file);
    }
    assert.ok(links.length > 30);
    assert.deepEqual(links.filter((link) => !places.has(link)), []);
  });
}

test("a type leads to what it holds, and back", async (context) => {
  const page = await open(context, `${sites.shop}/index.html`);
  await page.locator("main").getByRole("link", { name: "shop", exact: true }).click();
  await page.locator("#Basket").getByRole("link", { name: "money.Amount" }).click();
  await expectTarget(page, "Amount");
  await page.locator("#Amount").getByRole("link", { name: "shop.Basket" }).click();
  await expectTarget(page, "Basket");
});

test("search finds types, fields and words of comments, from the keyboard", async (context) => {
  const page = await open(context, `${sites.shop}/index.html`);
  await page.keyboard.press("/");
  await page.keyboard.type("order");
  assert.equal(await page.locator("#results code").first().textContent(), "shop.Order");
  assert.deepEqual(await search(page, "makes up for"), ["shop.Shipping.replaces"]);
  assert.deepEqual(await search(page, "zzz"), []);
  assert.equal(await page.locator("#results").textContent(), "Nothing matches.");
  assert.equal((await search(page, "Shipping.grams"))[0], "shop.Shipping.grams");
  await page.keyboard.press("Enter");
  await expectTarget(page, "Shipping.grams");
});

test("an official Durable definition is found by its id, and leads to its type", async (context) => {
  const page = await open(context, `${sites.durable}/index.html`);
  assert.deepEqual(await search(page, "f03716ef-6c9e-4201"), ["Primitives.DurableMap"]);
  await search(page, "Octree.PositionsLocal3f");
  await page.getByRole("option").first().click();
  await expectTarget(page, "PositionsLocal3f");
  await page.locator(":target").getByRole("link", { name: "V3f[]" }).click();
  await expectTarget(page, "V3fArray");
  await page.locator(":target").getByRole("link", { name: "V3f", exact: true }).click();
  await expectTarget(page, "V3f");
  assert.match(await page.locator(":target").innerText(), /X\s+Float32\s+Y\s+Float32/);
});

test("HTML in a schema is shown as text", async (context) => {
  const page = await open(context, `${sites.every}/drawing.html`);
  const text = await page.locator("#Markup").innerText();
  for (const written of ["<script>alert(1)</script> <b>bold</b> &amp;", '<img src=x onerror="alert(2)">']) {
    assert.ok(text.includes(written), text);
  }
  assert.deepEqual(await search(page, "<b>bold"), ["drawing.Markup"]);
  assert.match(await page.locator("#results").innerText(), /<script>alert\(1\)/);
  assert.equal(await page.locator("body :is(script, b, img)").count(), 0);
});

test("the pages follow the system's theme, until one is chosen", async (context) => {
  const page = await open(context, `${sites.shop}/index.html`, { colorScheme: "dark" });
  const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await ground(), "rgb(20, 23, 28)");
  await page.getByRole("button", { name: "Light" }).click();
  await page.reload();
  assert.equal(await ground(), "rgb(255, 255, 255)");
});

if (process.env.SCREENSHOTS) {
  const shown = ["shop/index", "shop/shop", "durable/index", "durable/octree", "every/drawing", "every/bank"];
  for (const [colorScheme, width] of [["light", 1280], ["dark", 1280], ["light", 390], ["dark", 390]]) {
    const page = await browser.newPage({ colorScheme, viewport: { width, height: 1500 } });
    for (const [site, name] of shown.map((both) => both.split("/"))) {
      await page.goto(`${sites[site]}/${name}.html`);
      if (name === "index" && colorScheme === "dark") {
        await search(page, "or");
      }
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${site}-${name}-${colorScheme}-${width}.png` });
    }
  }
}
