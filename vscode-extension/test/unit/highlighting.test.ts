import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { type IGrammar, parseRawGrammar, Registry } from "vscode-textmate";

let grammar: IGrammar;

before(async () => {
  await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const file = "syntaxes/bench.tmLanguage.json";
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: () => Promise.resolve(null),
  });
  grammar = await registry.addGrammar(parseRawGrammar(readFileSync(file, "utf8"), file));
});

/** The line's tokens whose innermost scope begins with `scope`. */
function tokens(line: string, scope: string): string[] {
  return grammar
    .tokenizeLine(line, null)
    .tokens.filter((token) => token.scopes.at(-1)?.startsWith(scope))
    .map((token) => line.slice(token.startIndex, token.endIndex));
}

test("gate types match in any case, and no word is reserved", () => {
  assert.deepEqual(tokens("AND = nand(OR, a[3]) # NOT", "support.function"), ["nand"]);
  assert.deepEqual(tokens("AND = nand(OR, a[3]) # NOT", "variable"), ["AND", "OR", "a[3]"]);
  assert.deepEqual(tokens("y = ANDY(a)", "support.function"), []);
  assert.deepEqual(tokens("y = LUT 0x8 (a, b)", "constant"), ["0x8"]);
});

test("an annotation is code, and what follows its # is a comment", () => {
  const line = '#@ test t1 = 01X -> 1 detects u1/n3/0, a->y/1, "p#q"/0 # why';
  assert.deepEqual(tokens(line, "entity.name"), ["t1"]);
  assert.deepEqual(tokens(line, "constant.numeric"), ["01X", "1"]);
  assert.deepEqual(tokens(line, "constant.language"), ["/0", "/1", "/0"]);
  assert.deepEqual(tokens(line, "string"), ['"p#q"']);
  assert.deepEqual(tokens(line, "comment"), ["# why"]);
});

test("any other #@ is a comment", () => {
  assert.deepEqual(tokens("#@author test", "comment"), ["#@author test"]);
  assert.deepEqual(tokens("y = NOT(a) #@ test", "comment"), ["#@ test"]);
});
