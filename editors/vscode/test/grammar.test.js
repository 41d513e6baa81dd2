"use strict";

const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const project = path.join(__dirname, "../../..");
const file = path.join(__dirname, "..", require("../package.json").contributes.grammars[0].path);
const loaded = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(file, "utf8"), file),
}).loadGrammar("source.coldc");

// Each token as [its text, its innermost scope], and how many rules are open at the end.
async function tokenize(text) {
  const grammar = await loaded;
  const tokens = [];
  let stack = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const result = grammar.tokenizeLine(line, stack);
    stack = result.ruleStack;
    tokens.push(...result.tokens.map((t) => [line.slice(t.startIndex, t.endIndex), t.scopes.at(-1)]));
  }
  return { tokens, open: stack.depth - 1 };
}

const code = (text) => `eval {\n    ${text}\n};`;

for (const [text, piece, scope] of [
  ["new object $cup: $thing;", "object", "storage.type"],
  ["new object $cup: #12;", "#12", "entity.name.type"],
  ['var $entity name = "a cup";', "name", "variable.other.property"],
  ["var sizes = [1, \\\n    2.5e3];", "2.5e3", "constant.numeric"],
  ['var text = "one \\\n    two";', "    two", "string.quoted.double"],
  ["public method .fill(): nooverride {\n};", "fill", "entity.name.function"],
  ["public method $cup.fill(): native;", "native", "storage.modifier"],
  [code("arg a, @rest;"), "arg", "storage.type"],
  [code("x = strlen(a);"), "strlen", "support.function"],
  [code("$sys.log(a);"), "log", "entity.name.function"],
  [code("for i in [1..listlen(a)]"), "listlen", "support.function"],
  [code("if (a) return;"), "if", "keyword.control"],
  [code("f('north, 'b);"), "'north", "constant.other.symbol"],
  [code("f('\"two words\");"), "'\"two words\"", "constant.other.symbol"],
  [code("catch ~type;"), "~type", "constant.other.error"],
  [code("(| a |);"), "|)", "keyword.control.error"],
  [code('"http://a \\" b";'), "http://a ", "string.quoted.double"],
  [code('"\\d\\\\"; after'), "after", "variable.other"],
  [code('"unclosed\n    after'), "after", "variable.other"],
  [code('// it\'s "so'), '// it\'s "so', "comment.line.double-slash"],
  [code("if (a) {\n    };\n    name = 1;"), "name", "variable.other"],
  ["method .a() {\n    if (\npublic method .b() {\n};", "method", "storage.type.function"],
]) {
  test(`${piece} is ${scope} in ${JSON.stringify(text)}`, async () => {
    const { tokens, open } = await tokenize(text);
    assert.equal(tokens.findLast(([found]) => found === piece)?.[1], `${scope}.coldc`, JSON.stringify(tokens));
    assert.equal(open, 0);
  });
}

test("every reserved word of the parser is a keyword", async () => {
  const kinds = fs.readFileSync(path.join(project, "lang/src/main/java/dev/firn/lang/syntax/TokenKind.java"), "utf8");
  const words = [...kinds.matchAll(/\("([a-z_]+)"\)/g)].map((match) => match[1]);
  assert.ok(words.includes("while"));
  const { tokens } = await tokenize(code(words.join(" ")));
  for (const word of words) {
    assert.match(tokens.find(([found]) => found === word)[1], /^(keyword|storage)\./, word);
  }
});

test("every method of the starter world is seen, and nothing is left open", async () => {
  const world = path.join(project, "config/world");
  const names = fs.readdirSync(world, { recursive: true }).filter((name) => name.endsWith(".cdc"));
  assert.ok(names.length > 10);
  for (const name of names) {
    const text = fs.readFileSync(path.join(world, name), "utf8");
    const { tokens, open } = await tokenize(text);
    const methods = tokens.filter(([, scope]) => scope === "storage.type.function.coldc");
    assert.equal(methods.length, text.match(/^(\w+ )?method /gm)?.length ?? 0, name);
    assert.equal(open, 0, name);
  }
});
