// The extension's entry: the language server, the live page, and completion in YAML.

import * as vscode from "vscode";
import { LivePages } from "./livePage";
import { LANGUAGE, Server } from "./server";
import { completeSettings } from "./settings";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const own = (server = new Server());
  const pages = new LivePages();
  const startFor = (document: vscode.TextDocument) => {
    if (document.languageId === LANGUAGE) own.startOnce();
  };
  context.subscriptions.push(
    own,
    pages,
    completeSettings(),
    vscode.commands.registerCommand("configurator.restart", () => own.restart()),
    vscode.commands.registerCommand("configurator.openLivePage", (uri?: vscode.Uri) =>
      pages.open(uri ?? vscode.window.activeTextEditor?.document.uri),
    ),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidGrantWorkspaceTrust(() => own.reconsider()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("configurator.path")) own.reconsider();
    }),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
