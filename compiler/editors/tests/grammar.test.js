const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const rpc = require("vscode-jsonrpc/node");
const { tokenize } = require("./textmate");

const repository = path.resolve(__dirname, "../../..");

// The scopes that the grammar may give to each of the server's semantic tokens.
const AGREES = {
  comment: /^comment/,
  string: /^string/,
  number: /^constant\.numeric/,
  keyword: /^(keyword|storage|constant\.language)/,
  decorator: /^entity\.name\.function\.decorator/,
  // Only the compiler can tell `module.Constant` from `Enum.Member`.
  enum: /^entity\.name\.(type|namespace)/,
  namespace: /^entity\.name\.namespace/,
  type: /^(entity\.name|support)\.type/,
  struct: /^entity\.name\.type/,
  interface: /^entity\.name\.type/,
  property: /^variable\.other\.property/,
  enumMember: /^variable\.other\.(enummember|constant)/,
  variable: /^variable\.other\.constant/,
  method: /^entity\.name\.function$/,
};

function tracked(...patterns) {
  const list = execFileSync("git", ["ls-files", "-z", ...patterns], { cwd: repository });
  return list.toString().split("\0").filter(Boolean).map((name) => path.join(repository, name));
}

/** Every schema file, and every schema that a page of the docs shows. */
function schemas() {
  const found = tracked("*.spec", "*.layout").map((file) => [file, fs.readFileSync(file, "utf8")]);
  for (const page of tracked("*.md")) {
    for (const block of fs.readFileSync(page, "utf8").matchAll(/^```(spec|layout)\n(.*?)^```/gms)) {
      found.push([`${page}-${block.index}/block.${block[1]}`, block[2]]);
    }
  }
  return found;
}

async function startServer(context) {
  const child = spawn(process.env.SPECC, ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  context.after(() => child.stdin.end());
  const server = rpc.createMessageConnection(child.stdout, child.stdin);
  server.listen();
  const { capabilities } = await server.sendRequest("initialize", { capabilities: {} });
  return { server, legend: capabilities.semanticTokensProvider.legend.tokenTypes };
}

async function semanticTokens({ server, legend }, file, text) {
  const textDocument = { uri: pathToFileURL(file).href, languageId: "specc", version: 1, text };
  await server.sendNotification("textDocument/didOpen", { textDocument });
  const { data } = await server.sendRequest("textDocument/semanticTokens/full", { textDocument });
  await server.sendNotification("textDocument/didClose", { textDocument });
  const tokens = [];
  for (let [index, line, column] = [0, 0, 0]; index < data.length; index += 5) {
    line += data[index];
    column = data[index + 1] + (data[index] === 0 ? column : 0);
    tokens.push({ line, column, type: legend[data[index + 3]] });
  }
  return tokens;
}

test("every schema of the repository is coloured as the compiler reads it", async (context) => {
  const connection = await startServer(context);
  const faults = [];
  let compared = 0;
  for (const [file, text] of schemas()) {
    const { lines, isClosed } = await tokenize(file, text);
    assert.ok(isClosed, `${file} ends inside a block`);
    for (const token of lines.flat()) {
      if (token.scope === "source" && /[\p{L}\d"@]/u.test(token.text)) {
        faults.push(`${file}: ${token.text} has no scope`);
      }
    }
    for (const { line, column, type } of await semanticTokens(connection, file, text)) {
      const token = lines[line].find(({ start, end }) => start <= column && column < end);
      compared += 1;
      if (!AGREES[type].test(token.scope)) {
        faults.push(`${file}:${line + 1}: ${token.text} is ${token.scope}, not ${type}`);
      }
    }
  }
  assert.deepEqual(faults, []);
  assert.ok(compared > 2000, `only ${compared} tokens were compared`);
});

async function scopes(fileName, text) {
  const tokens = (await tokenize(fileName, text)).lines.flat();
  const coloured = tokens.filter((token) => !/^(source|punctuation)/.test(token.scope));
  return coloured.map((token) => `${token.text.trim()} ${token.scope}`);
}

test("a keyword is a name where only a name can stand", async () => {
  assert.deepEqual(await scopes("a.spec", "type union message { array int32 1; type array<enum> 2 }"), [
    "type storage.type",
    "union entity.name.type",
    "message storage.type",
    "array variable.other.property",
    "int32 support.type.primitive",
    "1 constant.numeric",
    "type variable.other.property",
    "array support.type.container",
    "enum entity.name.type",
    "2 constant.numeric",
  ]);
});

test("a named type has its base and its rules", async () => {
  assert.deepEqual(await scopes("a.spec", "type Score *rank.Points @range(-1.5..=Most) // Why."), [
    "type storage.type",
    "Score entity.name.type",
    "* keyword.operator.optional",
    "rank entity.name.namespace",
    "Points entity.name.type",
    "@range entity.name.function.decorator",
    "-1.5 constant.numeric",
    "..= keyword.operator.range",
    "Most variable.other.constant",
    "// Why. comment.line.double-slash",
  ]);
});

test("what is left open on a line does not colour the next", async () => {
  for (const line of ['a string 1 @deprecated("no end', "a list<string 1", "a int32 1 @range(1.."]) {
    const found = await scopes("a.spec", `type A message {\n${line}\nb bool 2\n}`);
    assert.deepEqual(found.slice(-3), ["b variable.other.property", "bool support.type.primitive", "2 constant.numeric"]);
  }
});
