// The grammars, run by the library that VS Code runs them with.

const fs = require("node:fs");
const path = require("node:path");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const manifest = require("../package.json");

async function loadOniguruma() {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  return oniguruma;
}

async function loadGrammar(scopeName) {
  const entry = manifest.contributes.grammars.find((grammar) => grammar.scopeName === scopeName);
  const file = path.join(__dirname, "..", entry.path);
  return textmate.parseRawGrammar(fs.readFileSync(file, "utf8"), file);
}

const registry = new textmate.Registry({ onigLib: loadOniguruma(), loadGrammar });

/** Each line's tokens with their innermost scopes, and whether every block has ended. */
async function tokenize(fileName, text) {
  const { languages, grammars } = manifest.contributes;
  const { id } = languages.find((language) => language.extensions.includes(path.extname(fileName)));
  const grammar = await registry.loadGrammar(grammars.find((entry) => entry.language === id).scopeName);
  const lines = [];
  let state = textmate.INITIAL;
  for (const line of text.split(/\r?\n/)) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    lines.push(
      tokens.map(({ startIndex, endIndex, scopes }) => ({
        start: startIndex,
        end: endIndex,
        text: line.slice(startIndex, endIndex),
        scope: scopes.at(-1).replace(/\.specc(-layout)?$/, ""),
      })),
    );
  }
  return { lines, isClosed: state.depth === 1 };
}

module.exports = { tokenize };
