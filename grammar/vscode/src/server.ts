// Runs `configurator lsp`, and shows whether it is running.

import * as vscode from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";
import { ENVIRONMENT, workingProgram } from "./program";

export const LANGUAGE = "configurator-rules";

export class Server implements vscode.Disposable {
  private readonly log = vscode.window.createOutputChannel("Configurator", { log: true });
  private readonly alarm = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left);
  private client?: LanguageClient;
  private turn?: Promise<void>; // restarts wait for each other

  constructor() {
    this.alarm.text = "$(error) Rules are not being checked";
    this.alarm.backgroundColor = new vscode.ThemeColor("statusBarItem.errorBackground");
    this.alarm.command = "configurator.restart";
  }

  startOnce(): void {
    if (!this.turn) void this.restart();
  }

  /** After a change of the settings. With no rule file opened yet, there is nothing to do. */
  reconsider(): void {
    if (this.turn) void this.restart();
  }

  restart(): Promise<void> {
    this.turn = Promise.resolve(this.turn)
      .then(() => this.stop())
      .then(() => this.start())
      .catch((error: Error) => void this.complain(error.message));
    return this.turn;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: Error) => this.log.warn(error.message));
  }

  dispose(): void {
    this.alarm.dispose();
    this.log.dispose();
  }

  private async start(): Promise<void> {
    const command = await workingProgram();
    this.log.info(`Starting ${command} lsp`);
    const client = new LanguageClient(
      "configurator",
      "Configurator",
      { command, args: ["lsp"], options: { env: ENVIRONMENT } },
      { documentSelector: [{ scheme: "file", language: LANGUAGE }], outputChannel: this.log },
    );
    // A file with no underlines must not be taken for a good one, so a crash stays in sight.
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.alarm.hide();
      else if (newState === State.Stopped && this.client === client) {
        this.raiseAlarm("The language server has stopped. See Configurator under Output.");
      }
    });
    this.client = client;
    await client.start();
  }

  private raiseAlarm(why: string): void {
    this.alarm.tooltip = `${why} Click to try again.`;
    this.alarm.show();
  }

  private async complain(why: string): Promise<void> {
    this.log.error(why);
    this.raiseAlarm(why);
    const remedies: Record<string, [string, ...string[]]> = vscode.workspace.isTrusted
      ? {
          "Try again": ["configurator.restart"],
          "Set the path": ["workbench.action.openSettings", "configurator.path"],
        }
      : { "Manage trust": ["workbench.trust.manage"] };
    const message = `Rules are not being checked. ${why}`;
    const picked = await vscode.window.showErrorMessage(message, ...Object.keys(remedies));
    if (picked) await vscode.commands.executeCommand(...remedies[picked]);
  }
}
