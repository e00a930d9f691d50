// Starts a project's own `goccia lsp`, so that the editor and CI use one release.
// https://code.visualstudio.com/api/language-extensions/language-server-extension-guide

import { dirname, join } from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node.js";
import { nearestConfig } from "../../project/config/discover.js";
import { extensionOf, isSourceFile } from "../../project/files/extensions.js";
import { ancestorsOf, statusOf } from "../../project/files/paths.js";

const languages = ["goccia", "gocciareact"];

let client: LanguageClient | undefined;

/** VS Code's own TypeScript would mark each `match` as an error, and lets go of other languages. */
const claim = async (document: vscode.TextDocument): Promise<void> => {
  const { uri, languageId, fileName } = document;
  const isScript = uri.scheme === "file" && /^(?:java|type)script(?:react)?$/.test(languageId);
  if (!isScript || !isSourceFile(fileName) || /[\\/]node_modules[\\/]/.test(fileName)) return;
  if (!vscode.workspace.getConfiguration("goccia", uri).get("detectFiles")) return;
  if (nearestConfig(dirname(fileName)) === undefined) return;
  const hasJsx = ![".ts", ".mts"].includes(extensionOf(fileName));
  await vscode.languages.setTextDocumentLanguage(document, hasJsx ? "gocciareact" : "goccia");
};

const installedCommand = ({ uri }: vscode.TextDocument): string | undefined => {
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  return [...(uri.scheme === "file" ? [dirname(uri.fsPath)] : []), ...folders]
    .flatMap((folder) => ancestorsOf(folder))
    .map((folder) => join(folder, "node_modules", "goccia", "dist", "packed", "goccia.cjs"))
    .find((path) => statusOf(path)?.isFile());
};

const start = async (document: vscode.TextDocument): Promise<void> => {
  if (client !== undefined || !languages.includes(document.languageId)) return;
  const script = installedCommand(document);
  // On Windows a global `goccia` is a batch file, which only a shell starts.
  const server =
    script === undefined
      ? {
          command: "goccia",
          args: ["lsp", "--stdio"],
          options: { shell: process.platform === "win32" },
        }
      : { command: "node", args: [script, "lsp", "--stdio"] };
  const documentSelector = languages.flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  client = new LanguageClient("goccia", "Goccia", server, { documentSelector });
  await client
    .start()
    .catch(() =>
      vscode.window.showErrorMessage(
        "Goccia's language server needs Node 20.19 or later, and 'npm install goccia' in the project. Then run 'Goccia: Restart the Language Server'.",
      ),
    );
};

const onOpen = async (document: vscode.TextDocument): Promise<void> => {
  await Promise.all([claim(document), start(document)]);
};

export const deactivate = async (): Promise<void> => {
  const stopped = client;
  client = undefined;
  if (stopped?.isRunning()) await stopped.dispose();
};

export const activate = ({ subscriptions }: vscode.ExtensionContext): void => {
  const visitAll = (): void => vscode.workspace.textDocuments.forEach(onOpen);
  subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(onOpen),
    vscode.commands.registerCommand("goccia.restart", () => deactivate().then(visitAll)),
  );
  visitAll();
};
