// `goccia lsp`: https://volarjs.dev, over the projection that `goccia check` uses.

import { createConnection, createServer } from "@volar/language-server/node.js";
import { URI } from "vscode-uri";
import type { Project } from "../../project/project.js";
import { libraryFor } from "../../toolchain/typescript/installation.js";
import { createOwnService } from "./own-service.js";
import { createTypeServices } from "./type-services.js";
import { Workspace } from "./workspace.js";

export const serve = (project: Project): void => {
  // The connection takes its transport from the command line, and clients need not name it.
  if (!process.argv.includes("--stdio")) process.argv.push("--stdio");
  const connection = createConnection();
  const server = createServer(connection);

  connection.onInitialize((parameters) => {
    const root = URI.parse(parameters.workspaceFolders?.[0]?.uri ?? parameters.rootUri ?? "none:");
    // The current folder is among those that imports may read.
    if (root.scheme === "file") process.chdir(root.fsPath);
    const library = libraryFor(process.cwd());
    const workspace = new Workspace(library, project, server);
    const services = [createOwnService(workspace), ...createTypeServices(library)];
    const { capabilities } = server.initialize(parameters, workspace, services);
    const textDocumentSync = { openClose: true, change: 2 as const, save: true };
    return { capabilities: { ...capabilities, textDocumentSync }, serverInfo: { name: "goccia" } };
  });
  connection.onInitialized(() => {
    server.initialized();
    void server.fileWatcher.watchFiles([
      "**/*.{js,jsx,mjs,ts,tsx,mts,json,json5,jsonl,toml,yaml,yml,csv,tsv}",
    ]);
  });
  connection.onShutdown(server.shutdown);
  connection.listen();
};
