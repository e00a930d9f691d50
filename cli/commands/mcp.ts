import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { serveHttp } from "../../integrations/mcp/http.js";
import { StdioServerTransport } from "../../integrations/mcp/sdk.packed.js";
import { createServer } from "../../integrations/mcp/server.js";
import { startGateway } from "../../integrations/mcp/start.js";
import { printable } from "../colour.js";
import { exitStatus } from "../exit-status.js";
import type { Execute } from "../main.js";

const say = (message: string): void => void process.stderr.write(`${printable(message)}\n`);

export const execute: Execute = async (_operands, project) => {
  // A client starts its servers in any folder, whose config must not widen what scripts may do.
  const settings = project.trustedSettings;
  const { gateway, close } = startGateway(settings, say);
  const endings = [once(process, "SIGINT"), once(process, "SIGTERM")];
  try {
    if (settings.http === undefined) {
      await createServer(gateway).connect(new StdioServerTransport());
      endings.push(once(process.stdin, "end"));
    } else {
      const given = process.env.GOCCIA_MCP_TOKEN;
      const token = given || randomBytes(24).toString("base64url");
      const url = await serveHttp(gateway, settings.http, token);
      say(given ? `Listening on ${url}` : `Listening on ${url} with the token ${token}`);
    }
    await Promise.race(endings);
  } finally {
    await close();
  }
  return process.exit(exitStatus.success);
};
