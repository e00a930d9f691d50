// Starts the servers of `--servers`, and the gateway in front of them.

import { delimiter } from "node:path";
import { realPath } from "../../project/files/paths.js";
import type { Settings } from "../../project/options/settings.js";
import { UsageError } from "../../project/usage-error.js";
import type { McpTool } from "../agent/from-mcp.js";
import { identifierOf } from "../agent/names.js";
import { Toolbox } from "../agent/toolbox.js";
import { Gateway } from "./gateway.js";
import { sandboxOptionsOf } from "./options.js";
import { readServersFile, type ServerAddress } from "./servers-file.js";
import { Upstream } from "./upstream.js";

/** A client's own file lists this very command, which would otherwise start itself without end. */
const filesInUse = "GOCCIA_MCP_SERVERS";

/** `shop.getPrice`, with either name as its server has it; `shop.*`; or the tool's name alone. */
const isNamed = (allowed: readonly string[], server: string, tool: string): boolean => {
  const tools = [tool, identifierOf(tool)];
  const qualified = [server, identifierOf(server)].flatMap((first) =>
    [...tools, "*"].map((last) => `${first}.${last}`),
  );
  return allowed.some(
    (name) => tools.includes(name) || qualified.includes(name.replace(/^tools\.(?=.+\.)/, "")),
  );
};

export interface Started {
  readonly gateway: Promise<Gateway>;
  close(): Promise<unknown>;
}

/** Throws for wrong settings, before any server is started. */
export const startGateway = (settings: Settings, warn: (message: string) => void): Started => {
  const options = sandboxOptionsOf(settings);
  const outer = process.env[filesInUse]?.split(delimiter) ?? [];
  const file = settings.servers && realPath(settings.servers);
  const addresses =
    !file || outer.includes(file) ? new Map<string, ServerAddress>() : readServersFile(file);
  try {
    void new Toolbox({
      ...options,
      tools: Object.fromEntries([...addresses.keys()].map((name) => [name, {}])),
    });
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(error.message) : error;
  }

  const upstreams = [...addresses.keys()].map((name) => new Upstream(name));
  const connect = async (upstream: Upstream): Promise<void> => {
    const { name } = upstream;
    const needsApproval = (tool: McpTool): boolean =>
      tool.annotations?.readOnlyHint !== true && !isNamed(settings.allowTool, name, tool.name);
    await upstream.connect(
      addresses.get(name)!,
      { [filesInUse]: [...outer, file].join(delimiter) },
      needsApproval,
    );
    if (upstream.failure !== null) warn(`The server '${name}' did not start: ${upstream.failure}`);
  };
  const gateway = Promise.all(upstreams.map(connect)).then(() => new Gateway(options, upstreams));
  return {
    gateway,
    close: () =>
      Promise.all([
        ...upstreams.map((upstream) => upstream.close()),
        gateway.then((open) => open.close()),
      ]),
  };
};
