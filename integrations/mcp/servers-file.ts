// The `mcpServers` file of MCP clients. No standard has it, so keys that we do not know are passed over.

import { isTable, readDocument, type Document, type Table } from "../../project/config/document.js";

export type ServerAddress =
  | {
      readonly command: string;
      readonly args: string[];
      readonly env: Record<string, string>;
      readonly cwd?: string;
    }
  | { readonly url: URL; readonly headers: Record<string, string>; readonly isSse: boolean };

/** `${NAME}`, `${env:NAME}` and `${NAME:-default}`, as clients write them. */
const variable = /\$\{(?:env:)?(\w+)(?::-([^}]*))?\}/g;

const addressOf = (document: Document, place: string[], entry: Table): ServerAddress => {
  const refuse = (key: string, expected: string): never => {
    throw document.errorAt(
      [...place, key],
      `'${key}' of the server '${place[1]}' must be ${expected}`,
    );
  };
  const text = (key: string, value: unknown, expected = "a string"): string =>
    typeof value === "string"
      ? value.replace(
          variable,
          (whole, name: string, fallback?: string) => process.env[name] ?? fallback ?? whole,
        )
      : refuse(key, expected);
  const table = (key: string): Record<string, string> => {
    const { [key]: value = {} } = entry;
    const expected = "an object of strings";
    if (!isTable(value)) return refuse(key, expected);
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, text(key, item, expected)]),
    );
  };
  const { command, args = [], cwd, url = entry.serverUrl ?? entry.httpUrl, type } = entry;
  if (command !== undefined) {
    return {
      command: text("command", command),
      args: (Array.isArray(args) ? args : [null]).map((item) =>
        text("args", item, "an array of strings"),
      ),
      env: table("env"),
      cwd: cwd === undefined ? undefined : text("cwd", cwd),
    };
  }
  if (url === undefined)
    throw document.errorAt(place, `The server '${place[1]}' has neither a 'command' nor a 'url'`);
  const parsed = URL.parse(text("url", url));
  if (parsed === null || !/^https?:$/.test(parsed.protocol))
    return refuse("url", "an http or https URL");
  return { url: parsed, headers: table("headers"), isSse: type === "sse" };
};

/** By name, without those that are switched off. */
export const readServersFile = (path: string): Map<string, ServerAddress> => {
  const document = readDocument(path);
  // VS Code's file has the other key.
  const key =
    "servers" in document.root && !("mcpServers" in document.root) ? "servers" : "mcpServers";
  const servers = document.root[key];
  if (!isTable(servers))
    throw document.errorAt([key], "The file must have 'mcpServers', an object of servers by name");
  return new Map(
    Object.entries(servers).flatMap(([name, entry]) => {
      if (!isTable(entry))
        throw document.errorAt([key, name], `The server '${name}' must be an object`);
      return entry.disabled === true
        ? []
        : [[name, addressOf(document, [key, name], entry)] as const];
    }),
  );
};
