// One client's session with the gateway.

import { version } from "../../project/installation/version.js";
import { shortJson } from "../agent/answers/values.js";
import { noTimeout } from "../agent/from-mcp.js";
import type { Approver } from "../agent/supervise.js";
import type { Gateway } from "./gateway.js";
import { CallToolRequestSchema, ListToolsRequestSchema, Server } from "./sdk.packed.js";

const longestShownArguments = 4000;

/** https://modelcontextprotocol.io/specification/2025-11-25/client/elicitation */
const approverFor =
  (server: Server, relatedRequestId: string | number): Approver =>
  async ({ name, args }, { signal }) => {
    const flag = `--allow-tool=${name.slice("tools.".length)}`;
    if (!server.getClientCapabilities()?.elicitation?.form)
      return {
        approved: false,
        reason: `it is not marked read-only, and this client cannot ask for approval. Start goccia mcp with ${flag}`,
      };
    const message = `A script wants to call ${name} with ${shortJson(args[0] ?? {}, longestShownArguments)}. Allow it?`;
    try {
      const request = { message, requestedSchema: { type: "object", properties: {} } } as const;
      const { action } = await server.elicitInput(request, {
        signal,
        relatedRequestId,
        timeout: noTimeout,
      });
      return { approved: action === "accept", reason: "the user did not allow it" };
    } catch (error) {
      return {
        approved: false,
        reason: `asking for approval failed (${(error as Error).message}). ${flag} needs none`,
      };
    }
  };

/** It answers `initialize` at once, while other servers may still be starting. */
export const createServer = (gateway: Promise<Gateway>): Server => {
  const server = new Server({ name: "goccia", version }, { capabilities: { tools: {} } });
  server.setRequestHandler(ListToolsRequestSchema, async () => ({ tools: (await gateway).tools }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { signal, requestId }) =>
    (await gateway).call(
      params.name,
      params.arguments ?? {},
      approverFor(server, requestId),
      signal,
    ),
  );
  return server;
};
