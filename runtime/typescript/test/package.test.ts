// The package as users get it: packed, and installed outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { PACKAGE } from "./support.js";

const PROGRAM = `
import { frame, readFrames } from "specc-runtime";
import { every } from "./schemas.js";

const value = every.Every.create({ signed: -(2n ** 63n), text: "é𝒜", blob: Uint8Array.of(1) });
for await (const bytes of readFrames(new Blob([frame(every.Every.encode(value))]).stream())) {
  const json = every.Every.toJSON(every.Every.decode(bytes));
  console.log(every.Every.reader(bytes).text + every.Every.toJSON(every.Every.fromJSON(json)));
}
`;
const PRINTED = 'é𝒜{"signed":-9223372036854775808,"text":"é𝒜","blob":"AQ=="}';

const PAGE = `<!doctype html>
<script type="importmap" nonce="test">
  { "imports": { "specc-runtime": "/node_modules/specc-runtime/dist/index.js" } }
</script>
<script type="module" src="/main.js"></script>
<link rel="icon" href="data:,">`;

const project = fs.mkdtempSync(join(tmpdir(), "specc "));

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: "utf8" }).trim();
}

before(() => {
  // A copy, since packing builds `dist` anew, from which the other tests are loading.
  const copy = join(project, "checkout/runtime/typescript");
  for (const name of ["src", "package.json", "README.md", "tsconfig.build.json", ".gitignore"]) {
    fs.cpSync(join(PACKAGE, name), join(copy, name), { recursive: true });
  }
  for (const name of ["../../LICENSE-APACHE", "../../LICENSE-MIT", "node_modules"]) {
    fs.symlinkSync(join(PACKAGE, name), join(copy, name));
  }
  const tarball = run(copy, "npm", "pack", "--silent", "--pack-destination", project);
  fs.rmSync(join(project, "checkout"), { recursive: true });

  fs.writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  run(project, "npm", "install", "--offline", "--no-audit", "--no-fund", `./${tarball}`);
  fs.copyFileSync(join(PACKAGE, "test/generated/suite.ts"), join(project, "schemas.ts"));
  fs.writeFileSync(join(project, "main.ts"), PROGRAM);
  const tsc = join(PACKAGE, "node_modules/.bin/tsc");
  run(project, tsc, "--strict", "--target", "es2022", "--module", "nodenext", "main.ts");
});

after(() => fs.rmSync(project, { recursive: true }));

test("it holds its licences, and brings no other package", () => {
  const files = fs.readdirSync(join(project, "node_modules/specc-runtime")).sort();
  assert.deepEqual(files, ["LICENSE-APACHE", "LICENSE-MIT", "README.md", "dist", "package.json"]);
  const packages = fs.readdirSync(join(project, "node_modules"));
  assert.deepEqual(packages.sort(), [".package-lock.json", "specc-runtime"]);
});

test("its types give typed arrays no arguments, which TypeScript before 5.7 refuses", () => {
  const dist = join(project, "node_modules/specc-runtime/dist");
  for (const name of fs.readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".d.ts")) continue;
    assert.doesNotMatch(fs.readFileSync(join(dist, name), "utf8"), /<ArrayBuffer/, name);
  }
});

test("it runs in Node", () => {
  assert.equal(run(project, process.execPath, "main.js"), PRINTED);
});

test("it runs in a browser, with no bundler, where eval is forbidden", async (context) => {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
    response.setHeader("Content-Security-Policy", "script-src 'self' 'nonce-test'");
    response.setHeader("Content-Type", pathname === "/" ? "text/html" : "text/javascript");
    response.end(pathname === "/" ? PAGE : fs.readFileSync(join(project, pathname)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close());
  const executablePath = process.env.CHROMIUM ?? run(project, "which", "chromium");
  const browser = await chromium.launch({ executablePath });
  context.after(() => browser.close());

  const page = await browser.newPage();
  const said = new Promise((resolve, reject) => {
    page.on("console", (message) => resolve(message.text()));
    page.on("pageerror", reject);
  });
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  assert.equal(await said, PRINTED);
});

test("a bundle that uses one message is under 15 KB, minified and gzipped", (context) => {
  fs.copyFileSync(join(PACKAGE, "test/generated/own.ts"), join(project, "own.ts"));
  const contents = `
    import { access } from "./own.js";
    console.log(access.Entry.decode(access.Entry.encode(access.Entry.create({ code: 404 }))).code + "");`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: project },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const bundle = outputFiles[0]?.text ?? "";
  assert.equal(run(project, process.execPath, "--input-type=module", "--eval", bundle), "404");
  const size = gzipSync(bundle).length;
  context.diagnostic(`${size} bytes`);
  assert(size < 15_000, `${size} bytes`);
});
