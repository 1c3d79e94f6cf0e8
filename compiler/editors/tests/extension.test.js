const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const vm = require("node:vm");
const manifest = require("../package.json");

const root = path.join(__dirname, "..");

test("vsce packages all that the extension needs", (context) => {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), "specc-"));
  context.after(() => fs.rmSync(directory, { recursive: true }));
  const file = path.join(directory, "specc.vsix");
  execFileSync("npm", ["run", "package", "--", "--out", file], { cwd: root });

  // A zip file has the names of its entries as plain text.
  const archive = fs.readFileSync(file);
  const { languages, grammars } = manifest.contributes;
  const needed = [
    manifest.main,
    ...languages.map((language) => language.configuration),
    ...grammars.map((grammar) => grammar.path),
    "node_modules/vscode-languageclient/node.js",
    "LICENSE-MIT",
  ];
  for (const name of needed) {
    assert.ok(archive.includes(path.posix.join("extension", name)), name);
  }
  assert.ok(!archive.includes("extension/tests/") && !archive.includes("node_modules/vscode-textmate/"));
});

/** Loads the extension with stand-ins for VS Code and its client, which write into `log`. */
function load(settings, log) {
  const host = {};
  const defaults = manifest.contributes.configuration.properties;
  const vscode = {
    commands: { registerCommand() {} },
    window: { showErrorMessage: (message) => log.push(message) },
    workspace: {
      getConfiguration: (section) => ({ get: (key) => settings[key] ?? defaults[`${section}.${key}`].default }),
      onDidChangeConfiguration: (listener) => (host.changeSettings = listener),
    },
  };
  class LanguageClient {
    constructor(_id, _name, server, options) {
      this.line = `${server.command} ${server.args} ${JSON.stringify(options.initializationOptions)}`;
    }
    async start() {
      assert.ok(!this.line.startsWith("missing"), "not found");
      this.isStarted = true;
      log.push(this.line);
    }
    isRunning = () => this.isStarted;
    stop = async () => log.push("stop");
  }
  const module = {};
  const require = (name) => (name === "vscode" ? vscode : { LanguageClient });
  vm.runInNewContext(fs.readFileSync(path.join(root, manifest.main), "utf8"), { module, require });
  return Object.assign(host, module.exports);
}

test("it starts the server with its settings, and again when they change", async () => {
  const [settings, log] = [{}, []];
  const extension = load(settings, log);
  await extension.activate({ subscriptions: [] });
  for (const change of [{ path: "missing" }, { path: "bin/specc", include: ["a:b"], wire: ["go"] }]) {
    Object.assign(settings, change);
    await extension.changeSettings({ affectsConfiguration: (section) => section === "specc" });
  }
  await extension.deactivate();
  assert.deepEqual(log, [
    'specc lsp {"include":[],"wire":[],"allow":[]}',
    "stop",
    'Cannot run "missing lsp": not found. Install specc, or set specc.path.',
    'bin/specc lsp {"include":["a:b"],"wire":["go"],"allow":[]}',
    "stop",
  ]);
});
