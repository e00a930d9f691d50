// One of the servers whose tools scripts may call. Its failures are those of its own calls.

import { version } from "../../project/installation/version.js";
import { catalogueOf } from "../agent/catalogue.js";
import { toolsFromMcp, type McpTool } from "../agent/from-mcp.js";
import { identifierOf } from "../agent/names.js";
import type { Tool } from "../agent/tool.js";
import {
  Client,
  SSEClientTransport,
  StdioClientTransport,
  StreamableHTTPClientTransport,
  type Transport,
} from "./sdk.packed.js";
import type { ServerAddress } from "./servers-file.js";

/** In milliseconds. Most clients give up on a request after a minute, and our list waits for this. */
const startAllowance = 30_000;

const transportTo = (address: ServerAddress, env: Record<string, string>): Transport => {
  if ("command" in address)
    return new StdioClientTransport({ ...address, env: { ...address.env, ...env } });
  const options = { requestInit: { headers: address.headers } };
  return address.isSse
    ? new SSEClientTransport(address.url, options)
    : new StreamableHTTPClientTransport(address.url, options);
};

export class Upstream {
  readonly name: string;
  tools: Record<string, Tool> = {};
  /** Why it has no tools. */
  failure: string | null = null;
  readonly #client = new Client({ name: "goccia", version });

  constructor(name: string) {
    this.name = name;
  }

  /** As a script writes it. */
  get path(): string {
    return `tools.${identifierOf(this.name)}`;
  }

  /** Never rejects. */
  async connect(
    address: ServerAddress,
    env: Record<string, string>,
    needsApproval: (tool: McpTool) => boolean,
  ): Promise<void> {
    const timer = setTimeout(() => {
      this.failure = `it did not answer within ${startAllowance / 1000} seconds`;
      void this.close();
    }, startAllowance);
    try {
      await this.#client.connect(transportTo(address, env));
      const tools = await toolsFromMcp(this.#client, { needsApproval });
      // Names that clash are this server's fault alone.
      catalogueOf({ [this.name]: tools });
      this.tools = Object.fromEntries(
        Object.entries(tools).map(([name, tool]) => [name, this.#guarded(tool)]),
      );
    } catch (error) {
      this.failure ??= (error as Error).message;
      await this.close();
    } finally {
      clearTimeout(timer);
    }
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  #guarded(tool: Tool): Tool {
    const execute: Tool["execute"] = async (input, options) => {
      try {
        return await tool.execute!(input, options);
      } catch (error) {
        if (this.#client.transport !== undefined) throw error;
        throw new Error(`The server '${this.name}' has stopped`, { cause: error });
      }
    };
    return { ...tool, execute };
  }
}
