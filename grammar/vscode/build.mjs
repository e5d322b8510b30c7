// Writes dist/: the bundled code, the grammar, and the licences of all that is in the bundle.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { grammar } from "./colours.mjs";

const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outdir: "dist",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"], // a UMD build hides its imports from the bundler
  external: ["vscode"],
});

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
);
const licences = ["../..", ...new Set(packages)].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^(licen[cs]e|third-?party-?notices)/i.test(name))
    .map((name) => {
      const owner = folder.split("node_modules/").slice(1).pop() ?? "configurator";
      return `== ${owner}\n\n${readFileSync(`${folder}/${name}`, "utf8")}`;
    }),
);
writeFileSync("dist/LICENCES.txt", licences.join("\n\n"));
writeFileSync("dist/rules.tmLanguage.json", JSON.stringify(grammar, null, 2));
