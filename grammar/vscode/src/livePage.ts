// A product's web page beside its rules, from a `configurator serve --reload` of its own.

import { type ChildProcess, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import * as path from "node:path";
import * as vscode from "vscode";
import { ENVIRONMENT, workingProgram } from "./program";

const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\//;
const MOST_SAID = 20_000; // characters of the program's messages that are kept

/** One page for each rule file. */
export class LivePages implements vscode.Disposable {
  private readonly pages = new Map<string, LivePage>();

  open(uri: vscode.Uri | undefined): void {
    if (uri?.scheme !== "file" || !uri.path.toLowerCase().endsWith(".rules")) {
      void vscode.window.showErrorMessage("Open a product's saved .rules file first.");
      return;
    }
    const file = uri.fsPath;
    const page = this.pages.get(file) ?? new LivePage(file, () => this.pages.delete(file));
    this.pages.set(file, page);
    page.reveal();
  }

  dispose(): void {
    for (const page of this.pages.values()) page.close();
  }
}

class LivePage {
  private readonly panel: vscode.WebviewPanel;
  private origins?: string[]; // of the frames that hold the page, once the panel has told them
  private child?: ChildProcess;
  private state: "stopped" | "running" | "closed" = "stopped";

  constructor(
    private readonly file: string,
    onClose: () => void,
  ) {
    this.panel = vscode.window.createWebviewPanel(
      "configurator.livePage",
      `${path.parse(file).name} (live)`,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: true, retainContextWhenHidden: true },
    );
    const saves = vscode.workspace.onDidSaveTextDocument(() => this.serve());
    this.panel.onDidDispose(() => {
      this.close();
      saves.dispose();
      onClose();
    });
    this.panel.webview.onDidReceiveMessage((origins: string[]) => {
      this.origins = origins;
      void this.serve();
    });
    this.show("<p>Starting…</p>", TELL_ORIGINS);
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
    void this.serve();
  }

  close(): void {
    this.state = "closed";
    this.child?.kill();
  }

  private async serve(): Promise<void> {
    if (this.state !== "stopped" || !this.origins) return;
    this.state = "running";
    try {
      const program = await workingProgram();
      if (this.state === "running") this.run(program, this.origins);
    } catch (error) {
      this.stopped((error as Error).message);
    }
  }

  private run(program: string, origins: string[]): void {
    const options = ["--reload", "--port", "0", "--log-format", "none"];
    // Only this editor may frame the page. With `*`, any site could read the product.
    const allowed = origins.flatMap((origin) => ["--cors", origin]);
    const words = ["serve", ...options, ...allowed, "--", path.basename(this.file)];
    const cwd = path.dirname(this.file);
    const child = (this.child = spawn(program, words, { cwd, env: ENVIRONMENT, windowsHide: true }));
    const kill = () => child.kill();
    process.once("exit", kill);
    let [printed, said, address] = ["", "", ""];
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      if (!address && (address = ADDRESS.exec((printed += text))?.[0] ?? "")) {
        void this.frame(address);
      }
    });
    child.stderr.setEncoding("utf8").on("data", (text) => (said = (said + text).slice(-MOST_SAID)));
    child.on("error", (error) => (said = error.message));
    child.on("close", () => {
      process.off("exit", kill);
      this.stopped(said || "configurator serve has stopped.");
    });
  }

  private async frame(address: string): Promise<void> {
    // From a remote machine or a container, the editor forwards the port.
    const outside = await vscode.env.asExternalUri(vscode.Uri.parse(address));
    const link = escaped(outside.toString(true));
    this.show(
      `<p>It follows each save. <a href="${link}">Open it in a browser</a></p>
      <iframe src="${link}" title="The product's page" allow="clipboard-write"></iframe>`,
    );
  }

  private stopped(why: string): void {
    if (this.state === "closed") return;
    this.state = "stopped";
    this.show(`<p>The page cannot be shown. The next save tries again.</p><pre>${escaped(why)}</pre>`);
  }

  private show(body: string, script = ""): void {
    if (this.state === "closed") return;
    const nonce = randomBytes(16).toString("hex");
    const policy = `default-src 'none'; frame-src http: https:; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'`;
    this.panel.webview.html = `<!doctype html>
      <html lang="en"><meta http-equiv="Content-Security-Policy" content="${policy}">
      <style nonce="${nonce}">${STYLE}</style>
      <body>${body}<script nonce="${nonce}">${script}</script></body></html>`;
  }
}

const TELL_ORIGINS = `
  const origins = new Set([self.origin, ...(location.ancestorOrigins ?? [])]);
  acquireVsCodeApi().postMessage([...origins].filter((origin) => origin !== "null"));`;

const STYLE = `
  body { display: flex; flex-direction: column; height: 100vh; margin: 0; padding: 0 }
  p, pre { margin: 4px 12px; white-space: pre-wrap }
  iframe { flex: 1; border: 0; background: white }`;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
