// @ts-check
// Starts `firn lsp` for ColdC files, and starts it anew when its settings change.
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/**
 * @param {vscode.FileSystemWatcher} files
 * @returns {Promise<void>}
 */
async function start(files) {
  const settings = vscode.workspace.getConfiguration("firn");
  const command = settings.get("path", "firn");
  const world = settings.get("world", "");
  // The client runs the server in the first workspace folder, so relative paths start there.
  client = new LanguageClient(
    "firn",
    "Firn",
    { command, args: world ? ["lsp", "--world", world] : ["lsp"] },
    { documentSelector: [{ language: "coldc" }], synchronize: { fileEvents: files } },
  );
  try {
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(
      `Could not start "${command} lsp" (${error}). Check the settings firn.path and firn.world.`,
    );
  }
}

/** @returns {Promise<void>} */
async function deactivate() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
function activate(context) {
  const files = vscode.workspace.createFileSystemWatcher("**/*.cdc");
  const restart = () => deactivate().then(() => start(files));
  context.subscriptions.push(
    files,
    vscode.commands.registerCommand("firn.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("firn") && restart()),
  );
  return start(files);
}

module.exports = { activate, deactivate };
