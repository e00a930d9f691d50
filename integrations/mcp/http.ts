// https://modelcontextprotocol.io/specification/2025-11-25/basic/transports#streamable-http

import { createHash, randomUUID, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import {
  createServer as createHttpServer,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import type { AddressInfo } from "node:net";
import { UsageError } from "../../project/usage-error.js";
import type { Gateway } from "./gateway.js";
import { StreamableHTTPServerTransport } from "./sdk.packed.js";
import { createServer } from "./server.js";

/** Clients seldom end their sessions, so past this the one that has rested longest is closed. */
const mostSessions = 256;

const isLoopback = (url: string): boolean =>
  ["127.0.0.1", "localhost", "[::1]"].includes(URL.parse(url)?.hostname ?? "");

const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();

/** A web page can reach loopback too, directly or by rebinding its own name. */
const refusalOf = (
  { headers, url = "" }: IncomingMessage,
  token: string,
): [number, string] | null => {
  const { host, origin, authorization = "" } = headers;
  if (!isLoopback(`http://${host}`) || (origin !== undefined && !isLoopback(origin)))
    return [403, "Only this machine's own origins may call this server"];
  const [, given = ""] = /^Bearer +(.*)$/i.exec(authorization) ?? [];
  if (!timingSafeEqual(digestOf(given), digestOf(token)))
    return [401, "Send the header 'Authorization: Bearer <token>'"];
  return url.split("?")[0] === "/mcp" ? null : [404, "The endpoint is /mcp"];
};

const refuse = (response: ServerResponse, status: number, message: string): void => {
  response.writeHead(status, {
    "content-type": "application/json",
    ...(status === 401 && { "www-authenticate": "Bearer" }),
  });
  response.end(JSON.stringify({ jsonrpc: "2.0", error: { code: -32000, message }, id: null }));
};

/** Gives the endpoint's URL. */
export const serveHttp = async (
  gateway: Promise<Gateway>,
  port: number,
  token: string,
): Promise<string> => {
  const sessions = new Map<string, StreamableHTTPServerTransport>();

  const openSession = async (): Promise<StreamableHTTPServerTransport> => {
    const transport: StreamableHTTPServerTransport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized(id) {
        const [[, oldest]] = sessions.set(id, transport);
        if (sessions.size > mostSessions) void oldest.close();
      },
    });
    transport.onclose = () => sessions.delete(transport.sessionId ?? "");
    await createServer(gateway).connect(transport);
    return transport;
  };

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const refusal = refusalOf(request, token);
    if (refusal !== null) return refuse(response, ...refusal);
    const id = request.headers["mcp-session-id"]?.toString();
    const transport = id === undefined ? await openSession() : sessions.get(id);
    if (transport === undefined) return refuse(response, 404, "There is no such session");
    if (id !== undefined && sessions.delete(id)) sessions.set(id, transport);
    await transport.handleRequest(request, response);
  };

  const server = createHttpServer(
    (request, response) => void answer(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(port, "127.0.0.1"), "listening").catch(
    ({ code }: NodeJS.ErrnoException) => {
      throw new UsageError(
        `Cannot listen on port ${port} (${code})`,
        "Choose another, or --http=0 for any that is free",
      );
    },
  );
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/mcp`;
};
