// An editor, as far as a language server can tell: Microsoft's protocol client and text model.

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { command } from "../support/cli.js";

export class Editor {
  #documents = new Map();
  #onPublished = () => {};

  /** The server starts in another folder, as it does under some editors. */
  static async start(folder, program = command) {
    const editor = new Editor(folder, program);
    const uri = pathToFileURL(folder).href;
    const { capabilities } = await editor.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: uri,
      workspaceFolders: [{ uri, name: "project" }],
      capabilities: { textDocument: { definition: { linkSupport: true } } },
    });
    await editor.connection.sendNotification("initialized", {});
    return Object.assign(editor, { capabilities });
  }

  constructor(folder, program) {
    this.folder = folder;
    this.errors = "";
    const child = spawn(process.execPath, [program, "lsp", "--stdio"], {
      cwd: join(program, ".."),
    });
    child.stderr.on("data", (text) => (this.errors += text));
    this.exited = new Promise((resolve) => child.on("close", resolve));
    this.connection = createProtocolConnection(child.stdout, child.stdin);
    this.connection.onNotification("textDocument/publishDiagnostics", (published) =>
      this.#onPublished(published),
    );
    this.connection.onNotification("window/logMessage", ({ type, message }) => {
      if (type === 1) this.errors += message;
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  /** Gives the server's exit status. */
  async stop() {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    return this.exited;
  }

  uriOf(name) {
    return name.includes(":") ? name : pathToFileURL(join(this.folder, name)).href;
  }

  nameOf(uri) {
    return uri.startsWith("file:")
      ? relative(this.folder, fileURLToPath(uri)).replaceAll("\\", "/")
      : uri;
  }

  textOf(name) {
    return this.#documents.get(name)?.getText() ?? readFileSync(join(this.folder, name), "utf8");
  }

  async open(name, text = this.textOf(name), languageId = "typescript") {
    if (this.#documents.has(name)) await this.close(name);
    const uri = this.uriOf(name);
    this.#documents.set(name, TextDocument.create(uri, languageId, 1, text));
    await this.connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId, version: 1, text },
    });
  }

  async close(name) {
    this.#documents.delete(name);
    const textDocument = { uri: this.uriOf(name) };
    await this.connection.sendNotification("textDocument/didClose", { textDocument });
  }

  async closeAll() {
    for (const name of Array.from(this.#documents.keys())) await this.close(name);
  }

  /** Sends only what has changed, last edit first. */
  async edit(name, edits) {
    if (!this.#documents.has(name)) await this.open(name);
    const document = this.#documents.get(name);
    const contentChanges = edits
      .toSorted(
        (left, right) => document.offsetAt(left.range.start) - document.offsetAt(right.range.start),
      )
      .map(({ range, newText }) => ({ range, text: newText }))
      .toReversed();
    TextDocument.update(document, contentChanges, document.version + 1);
    await this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: document.uri, version: document.version },
      contentChanges,
    });
  }

  async apply({ changes = {}, documentChanges = [] }) {
    const byFile = documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]);
    for (const [uri, edits] of [...Object.entries(changes), ...byFile])
      await this.edit(this.nameOf(uri), edits);
  }

  /** `place` is a piece of the text, in which ‸ marks the cursor. */
  positionOf(name, place) {
    const start = this.textOf(name).indexOf(place.replace("‸", ""));
    if (start === -1) throw new Error(`${name} does not have ${place}`);
    return this.#documents.get(name).positionAt(start + Math.max(place.indexOf("‸"), 0));
  }

  type(name, place, newText) {
    const start = this.positionOf(name, place);
    return this.edit(name, [{ range: { start, end: start }, newText }]);
  }

  textAt(name, range) {
    return TextDocument.create("", "", 0, this.textOf(name)).getText(range);
  }

  ask(method, name, parameters) {
    const textDocument = { uri: this.uriOf(name) };
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument, ...parameters });
  }

  askAt(method, name, place, parameters) {
    return this.ask(method, name, { position: this.positionOf(name, place), ...parameters });
  }

  /** The next that the server sends of its own accord for the file's present text. */
  published(name) {
    return new Promise((resolve) => {
      this.#onPublished = ({ uri, version, diagnostics }) => {
        if (this.nameOf(uri) === name && version === this.#documents.get(name)?.version)
          resolve(diagnostics);
      };
    });
  }

  /** Each as its code and the text that it marks, without hints. */
  summaryOf(name, diagnostics) {
    return diagnostics
      .filter(({ severity }) => severity < 4)
      .toSorted(
        ({ range: { start } }, { range }) =>
          start.line - range.start.line || start.character - range.start.character,
      )
      .map(({ code, range }) => `${code} ${this.textAt(name, range)}`);
  }

  async diagnostics(name) {
    return (await this.ask("diagnostic", name)).items;
  }

  async problems(name) {
    return this.summaryOf(name, await this.diagnostics(name));
  }

  async hover(name, place) {
    return (await this.askAt("hover", name, place))?.contents.value;
  }

  async completions(name, place) {
    const { items } = await this.askAt("completion", name, place, { context: { triggerKind: 1 } });
    return items;
  }

  async actions(name, place, only) {
    const start = this.positionOf(name, place);
    const context = { diagnostics: [], only };
    return (await this.ask("codeAction", name, { range: { start, end: start }, context })) ?? [];
  }

  async rename(name, place, newName) {
    await this.apply(await this.askAt("rename", name, place, { newName }));
  }

  async format(name) {
    const options = { tabSize: 8, insertSpaces: false };
    await this.edit(name, (await this.ask("formatting", name, { options })) ?? []);
    return this.textOf(name);
  }
}
