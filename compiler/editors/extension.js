// Starts `specc lsp`, and starts it again when its settings change.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const documentSelector = [
  { language: "specc" },
  { language: "specc-layout" },
  { scheme: "file", pattern: "**/{definitions.json,*.definitions.json}" },
];

let client;
// Restarts wait for one another, so that two servers never run at once.
let restarts = Promise.resolve();

async function start() {
  const settings = vscode.workspace.getConfiguration("specc");
  const command = settings.get("path");
  const initializationOptions = {
    include: settings.get("include"),
    wire: settings.get("wire"),
    allow: settings.get("allow"),
  };
  const server = { command, args: ["lsp"] };
  client = new LanguageClient("specc", "specc", server, { documentSelector, initializationOptions });
  try {
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(
      `Cannot run "${command} lsp": ${error.message ?? error}. Install specc, or set specc.path.`,
    );
  }
}

async function stop() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

function restart() {
  restarts = restarts.then(stop).then(start, start);
  return restarts;
}

function onSettingsChange(event) {
  return event.affectsConfiguration("specc") ? restart() : undefined;
}

function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("specc.restart", restart),
    vscode.workspace.onDidChangeConfiguration(onSettingsChange),
  );
  return restart();
}

function deactivate() {
  return restarts.then(stop);
}

module.exports = { activate, deactivate };
