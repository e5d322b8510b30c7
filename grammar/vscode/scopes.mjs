// For tests/editors: reads a JSON list of texts, and prints the scope of each character of each line.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { grammar } from "./colours.mjs";

const engine = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
await oniguruma.loadWASM(readFileSync(engine));
const registry = new textmate.Registry({ onigLib: oniguruma, loadGrammar: async () => grammar });
const rules = await registry.loadGrammar(grammar.scopeName);

function scopes(text) {
  let state = textmate.INITIAL;
  return text.split("\n").map((line) => {
    const { tokens, ruleStack } = rules.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap(({ startIndex, endIndex, scopes }) =>
      Array.from(line.slice(startIndex, endIndex), () => scopes[1] ?? ""),
    );
  });
}

console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(scopes)));
