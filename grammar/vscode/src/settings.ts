// Completion and hover in catalogs and looks files, from grammar/schemas.
//
// Mistakes are left to the language server: it reads a bare `*` or `%` as a cell, and YAML does not.

import * as path from "node:path";
import * as vscode from "vscode";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as yaml from "yaml-language-server";
import catalog from "../../schemas/catalog.schema.json";
import looks from "../../schemas/looks.schema.json";

const CATALOG = /^\s*catalog\s*["“]([^"”\r\n]+)/gm;
const MOST_RULE_FILES = 2_000;

export function completeSettings(): vscode.Disposable {
  const ruleFiles = new RuleFiles();
  const services = { catalog: serviceFor(catalog), looks: serviceFor(looks) };
  const serviceOf = async ({ uri }: vscode.TextDocument) => {
    if (uri.path.endsWith(".looks.yaml")) return services.looks;
    return (await ruleFiles.nameCatalog(uri.fsPath)) ? services.catalog : undefined;
  };
  const files = { scheme: "file", language: "yaml" };
  return vscode.Disposable.from(
    ruleFiles,
    vscode.languages.registerCompletionItemProvider(files, {
      async provideCompletionItems(document, at) {
        const found = await (await serviceOf(document))?.doComplete(copy(document), at, false);
        return found?.items.map(completion);
      },
    }),
    vscode.languages.registerHoverProvider(files, {
      async provideHover(document, at) {
        const found = await (await serviceOf(document))?.doHover(copy(document), at);
        if (!found || !yaml.MarkupContent.is(found.contents)) return undefined;
        return new vscode.Hover(new vscode.MarkdownString(found.contents.value));
      },
    }),
  );
}

/** A service that knows one schema, and fetches no other. */
function serviceFor(schema: object): yaml.LanguageService {
  const service = yaml.getLanguageService({
    schemaRequestService: async () => JSON.stringify(schema),
    workspaceContext: { resolveRelativePath: (relative) => relative },
  });
  const schemas = [{ uri: "configurator:/schema.json", fileMatch: ["*"] }];
  service.configure({ completion: true, hover: true, hoverSchemaSource: false, schemas });
  return service;
}

let copies = 0; // the service keeps each parse by its version

function copy(document: vscode.TextDocument): TextDocument {
  return TextDocument.create("file:///settings.yaml", "yaml", ++copies, document.getText());
}

function completion(found: yaml.CompletionItem): vscode.CompletionItem {
  const item = new vscode.CompletionItem(found.label, found.kind && found.kind - 1);
  const edit = found.textEdit && "range" in found.textEdit ? found.textEdit : undefined;
  item.insertText = new vscode.SnippetString(edit?.newText ?? found.insertText ?? found.label);
  if (edit) {
    const { start, end } = edit.range;
    item.range = new vscode.Range(start.line, start.character, end.line, end.character);
  }
  const { documentation } = found;
  item.documentation = new vscode.MarkdownString(
    typeof documentation === "object" ? documentation.value : documentation,
  );
  return item;
}

/** A catalog has no name of its own kind. It is a YAML file that some rule file names. */
class RuleFiles implements vscode.Disposable {
  private readonly watcher = vscode.workspace.createFileSystemWatcher("**/*.rules");
  private saved?: Promise<string[]>;

  constructor() {
    const forget = () => (this.saved = undefined);
    this.watcher.onDidCreate(forget);
    this.watcher.onDidChange(forget);
    this.watcher.onDidDelete(forget);
  }

  async nameCatalog(file: string): Promise<boolean> {
    const open = vscode.workspace.textDocuments
      .filter(({ fileName }) => fileName.endsWith(".rules"))
      .flatMap((document) => catalogsIn(document.fileName, document.getText()));
    const named = [...open, ...(await (this.saved ??= savedCatalogs()))];
    return named.some((each) => path.relative(each, file) === "");
  }

  dispose(): void {
    this.watcher.dispose();
  }
}

async function savedCatalogs(): Promise<string[]> {
  const uris = await vscode.workspace.findFiles("**/*.rules", undefined, MOST_RULE_FILES);
  const read = await Promise.allSettled(
    uris.map(async (uri) => {
      const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
      return catalogsIn(uri.fsPath, text);
    }),
  );
  return read.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
}

function catalogsIn(file: string, text: string): string[] {
  const written = [...text.matchAll(CATALOG)].map((found) => found[1].replaceAll("\\", "/"));
  return written.map((each) => path.resolve(path.dirname(file), each));
}
