// Finds the `configurator` program, or says why it cannot.

import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const WINDOWS = process.platform === "win32";
const NAME = WINDOWS ? "configurator.exe" : "configurator";
const PATIENCE = 60_000; // milliseconds; a first start compiles Python's bytecode
const INSTALL = 'python -m pip install ".[editor,web]"';

/** For each run of the program. Python would else write in a code page on Windows. */
export const ENVIRONMENT = { ...process.env, PYTHONIOENCODING: "utf-8" };

/** The programs that there are, the best first. Throws a sentence for the user if there is none. */
export function programs(): string[] {
  if (!vscode.workspace.isTrusted) {
    throw new Error("This folder is not trusted, so configurator is not started.");
  }
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  const setting = vscode.workspace.getConfiguration("configurator").get("path", "").trim();
  if (setting) return [named(setting, folders[0] ?? homedir())];
  const environments = folders
    .flatMap((folder) => [".venv", "venv"].map((name) => path.join(folder, name)))
    .map((environment) => path.join(environment, WINDOWS ? "Scripts" : "bin"));
  const found = inFolders([...environments, ...searchPath(), path.join(homedir(), ".local/bin")]);
  if (found.length) return found;
  throw new Error(
    "The program configurator is in no .venv of this folder, and is not on PATH. " +
      `In the project's folder, run: ${INSTALL}. If it is installed, set configurator.path.`,
  );
}

function named(setting: string, base: string): string {
  const written = setting.replace(/^~(?=[/\\])/, homedir()).replace("${workspaceFolder}", base);
  const file = path.resolve(base, written);
  const found = setting === "configurator" ? inFolders(searchPath()) : [file, `${file}.exe`];
  const program = found.find(isFile);
  if (program) return program;
  throw new Error(`The setting configurator.path names ${written}, and there is no such program.`);
}

function searchPath(): string[] {
  return (process.env.PATH ?? "").split(path.delimiter).filter(path.isAbsolute);
}

function inFolders(folders: string[]): string[] {
  return [...new Set(folders.map((folder) => path.join(folder, NAME)))].filter(isFile);
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The first program whose language server answers. Throws what is wrong with the best one. */
export async function workingProgram(): Promise<string> {
  const faults = [];
  for (const program of programs()) {
    const fault = await faultOf(program);
    if (!fault) return program;
    faults.push(`${program} did not start. ${fault}`);
  }
  throw new Error(faults[0]);
}

/** A trial run, since a client that fails to connect does not pass on the program's own words. */
function faultOf(program: string): Promise<string | undefined> {
  const conversation = [
    { id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } },
    { id: 2, method: "shutdown" },
    { method: "exit" },
  ]
    .map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
    .map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`);
  return new Promise((resolve) => {
    const options = { env: ENVIRONMENT, timeout: PATIENCE, windowsHide: true };
    const child = execFile(program, ["lsp"], options, (error, out, said) => {
      if (out.includes('"capabilities"')) resolve(undefined);
      else if (said.includes("No such command")) resolve(`It is too old. Run: ${INSTALL}`);
      else if (error?.killed) resolve("It gave no answer in a minute.");
      else resolve(lastWords(said) || error?.message || "It is not a language server.");
    });
    child.stdin?.on("error", () => {}).end(conversation.join("")); // it may have ended already
  });
}

/** A message on one line. Of a traceback, only the end says what is wrong. */
function lastWords(said: string): string {
  const lines = said.trim().split(/\s*\n\s*/);
  return lines.slice(said.includes("Traceback") ? -1 : -4).join(" ");
}
