// The examples of the docs. A comment after a `console.log` is what that prints.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PACKAGE } from "./support.js";

test("each example prints what its comments say", () => {
  const sources = join(PACKAGE, "test/generated/docs");
  const examples = readdirSync(sources).filter((name) => name.startsWith("example"));
  assert(examples.length > 0);
  for (const name of examples) {
    const source = readFileSync(join(sources, name), "utf8");
    const comments = source.matchAll(/console\.log\(.*\); \/\/ (.*\n)/g);
    const program = join(PACKAGE, "build/generated/docs", name.replace(/ts$/, "js"));
    const env = { ...process.env, FORCE_COLOR: "0" };
    const printed = execFileSync(process.execPath, [program], { encoding: "utf8", env });
    assert.equal(printed, Array.from(comments, (match) => match[1]).join(""), source);
  }
});
