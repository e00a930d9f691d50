// An MCP server's tools as ours: https://modelcontextprotocol.io/specification/2025-11-25/server/tools

import { schemaOf } from "./schemas/schema.js";
import { withValidation, type Result } from "./schemas/standard.js";
import type { Tool } from "./tool.js";

/** As its server lists it. */
export interface McpTool {
  readonly name: string;
  readonly title?: string;
  readonly description?: string;
  readonly inputSchema: Readonly<Record<string, unknown>>;
  readonly outputSchema?: Readonly<Record<string, unknown>>;
  readonly annotations?: { readonly readOnlyHint?: boolean; readonly destructiveHint?: boolean };
  readonly execution?: { readonly taskSupport?: string };
}

/** What is used of the official SDK's `Client`. */
export interface McpClient {
  getServerCapabilities?(): { readonly tools?: object } | undefined;
  listTools(request?: {
    cursor?: string;
  }): Promise<{ readonly tools: readonly McpTool[]; readonly nextCursor?: string }>;
  callTool(
    request: { name: string; arguments?: Record<string, unknown> },
    resultSchema?: undefined,
    options?: { signal?: AbortSignal; timeout?: number },
  ): Promise<Readonly<Record<string, unknown>>>;
}

export interface McpToolsOptions {
  /** Which tools need approval. None by default. */
  readonly needsApproval?: boolean | ((tool: McpTool) => boolean);
}

/** Node's timers hold 32 bits. The SDK has no other way to say "never". */
export const noTimeout = 2 ** 31 - 1;

const mostPages = 1000;

const listAll = async (client: McpClient): Promise<McpTool[]> => {
  const capabilities = client.getServerCapabilities?.();
  if (capabilities !== undefined && capabilities.tools === undefined) return [];
  const tools: McpTool[] = [];
  const seen = new Set<string | undefined>();
  let cursor: string | undefined;
  do {
    if (seen.has(cursor) || seen.size >= mostPages)
      throw new Error("The MCP server's list of tools does not end");
    seen.add(cursor);
    const page = await client.listTools(cursor === undefined ? undefined : { cursor });
    tools.push(...page.tools);
    cursor = page.nextCursor || undefined;
  } while (cursor !== undefined);
  return tools;
};

class ToolError extends Error {
  override readonly name = "ToolError";
}

interface Block {
  readonly type: string;
  readonly text?: string;
}

const valueOf = (result: Readonly<Record<string, unknown>>, name: string): unknown => {
  const { structuredContent, toolResult, isError } = result;
  const blocks = (result.content ?? []) as readonly Block[];
  const texts = blocks.filter(({ type }) => type === "text").map(({ text }) => text);
  if (isError === true)
    throw new ToolError(texts.join("\n") || JSON.stringify(structuredContent) || `${name} failed`);
  if (structuredContent !== undefined) return structuredContent;
  // The protocol's first version had this in the place of content.
  if (toolResult !== undefined) return toolResult;
  return texts.length === blocks.length ? texts.join("\n") : blocks;
};

/** The SDK never lets go of a signal, and would cancel each finished request when the run ends. */
const call = async (client: McpClient, name: string, input: unknown, signal?: AbortSignal) => {
  signal?.throwIfAborted();
  const cancelling = new AbortController();
  const cancel = (): void => cancelling.abort(signal?.reason);
  signal?.addEventListener("abort", cancel, { once: true });
  try {
    const request = { name, arguments: input as Record<string, unknown> };
    // With a signal, the run's own deadline holds, and not the SDK's minute.
    const options = signal && { signal: cancelling.signal, timeout: noTimeout };
    return valueOf(await client.callTool(request, undefined, options), name);
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
};

/** The server checks arguments too, so a schema that Ajv cannot read does not stop its tool. */
const inputSchemaOf = ({ inputSchema }: McpTool): object => {
  const schema = schemaOf(inputSchema, "input");
  return withValidation(inputSchema, async (value): Promise<Result<unknown>> => {
    try {
      const checked = (await schema?.check(value)) ?? { value };
      if ("value" in checked) return checked;
      return { issues: checked.problems.map((message) => ({ message })) };
    } catch {
      return { value };
    }
  });
};

/** The tools of a connected client's server, by their names there. */
export const toolsFromMcp = async (
  client: McpClient,
  { needsApproval = false }: McpToolsOptions = {},
): Promise<Record<string, Tool>> => {
  if (typeof client?.listTools !== "function" || typeof client.callTool !== "function")
    throw new TypeError("toolsFromMcp takes a connected MCP client, with listTools and callTool");
  // A tool that works only as a task cannot be called.
  const listed = (await listAll(client)).filter((it) => it.execution?.taskSupport !== "required");
  return Object.fromEntries(
    listed.map((tool): [string, Tool] => [
      tool.name,
      {
        description: tool.description ?? tool.title,
        inputSchema: inputSchemaOf(tool),
        outputSchema: tool.outputSchema,
        needsApproval: typeof needsApproval === "function" ? needsApproval(tool) : needsApproval,
        execute: (input, options) => call(client, tool.name, input, options?.abortSignal),
      },
    ]),
  );
};
