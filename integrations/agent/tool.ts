// The AI SDK's shape of a tool: https://ai-sdk.dev/docs/reference/ai-sdk-core/tool

/** Only a tool's schema says what it takes, and no narrower type admits every user's function. */
// oxlint-disable-next-line typescript/no-explicit-any
type Unchecked = any;

export interface ToolCallOptions {
  /** The same whenever this call is made again: a key for idempotency. */
  readonly toolCallId: string;
  /** Aborts when the run ends or pauses. */
  readonly abortSignal: AbortSignal;
  /** What the AI SDK gave to `asTool()`'s tool. Empty in any other run. */
  readonly messages: Unchecked[];
  readonly experimental_context?: unknown;
}

export interface Tool {
  readonly description?: string;
  /** JSON Schema, a Standard Schema, or what the AI SDK's `jsonSchema()` gives. */
  readonly inputSchema?: object;
  /** For the declarations alone. Results are not checked. */
  readonly outputSchema?: object;
  readonly needsApproval?:
    boolean | ((input: Unchecked, options: ToolCallOptions) => boolean | PromiseLike<boolean>);
  /** Required. It is optional here only because it is in the AI SDK's type. */
  readonly execute?: (input: Unchecked, options: ToolCallOptions) => unknown;
}

export type PlainFunction = (...values: Unchecked[]) => unknown;

/** By name. Any other object is a group: `{ shop: { getPrice } }` gives `tools.shop.getPrice`. */
export interface Tools {
  readonly [name: string]: Tool | PlainFunction | Tools;
}

/** The answer to a call that needs approval. Whatever is not `true` refuses. */
export type Approval = boolean | { readonly approved: boolean; readonly reason?: string };
