// What `goccia mcp` offers, to however many clients: one toolbox over the tools of other servers.

import type { SandboxOptions } from "../../sandbox/index.js";
import { answerOf, budgetNote, defaultBudget } from "../agent/answers/answer.js";
import { catalogueOf, entriesOf, type Group } from "../agent/catalogue.js";
import { checkInput, codeSchema, fenced } from "../agent/model-tool.js";
import { runThroughApprovals, type Approver } from "../agent/supervise.js";
import { Toolbox } from "../agent/toolbox.js";
import { ErrorCode, McpError, type CallToolResult, type ListedTool } from "./sdk.packed.js";
import { search } from "./search.js";
import type { Upstream } from "./upstream.js";

/** In characters. Longer declarations are left to `search`. */
const longestInDescription = 8000;

const searchTool: ListedTool = {
  name: "search",
  description:
    "Gives the TypeScript declarations of the tools that scripts can call, by words of their names or descriptions.",
  inputSchema: { type: "object", properties: { query: { type: "string" } }, required: ["query"] },
  annotations: { readOnlyHint: true },
};

const resultOf = (text: string, isError: boolean): CallToolResult => ({
  content: [{ type: "text", text }],
  isError,
});

const absenceOf = ({ path, name, failure }: Upstream): string =>
  `${path} is missing, since the server '${name}' did not start: ${failure}`;

export class Gateway {
  readonly #toolbox: Toolbox;
  readonly #catalogue: Group;
  readonly #failed: readonly Upstream[];

  constructor(options: SandboxOptions, upstreams: readonly Upstream[]) {
    this.#failed = upstreams.filter(({ failure }) => failure !== null);
    const working = upstreams.filter(({ failure }) => failure === null);
    const tools = Object.fromEntries(working.map(({ name, tools }) => [name, tools]));
    this.#catalogue = catalogueOf(tools);
    this.#toolbox = new Toolbox({ ...options, tools });
  }

  get tools(): ListedTool[] {
    const { instructions, declarations } = this.#toolbox;
    const servers = this.#catalogue.members.map(
      (group) => `${group.name} (${entriesOf(group as Group).length} tools)`,
    );
    const isLong = declarations.length > longestInDescription;
    const shown = isLong
      ? `Use \`search\` to find the tools of ${servers.join(", ")}.`
      : fenced(declarations);
    const lines = [
      instructions,
      budgetNote(defaultBudget),
      ...this.#failed.map(absenceOf),
      ...(servers.length > 0 ? [shown] : []),
    ];
    return [
      { name: "run", description: lines.join("\n"), inputSchema: codeSchema() },
      ...(isLong ? [searchTool] : []),
    ];
  }

  /** https://modelcontextprotocol.io/specification/2025-11-25/server/tools#error-handling */
  async call(
    name: string,
    input: Record<string, unknown>,
    approve: Approver,
    signal: AbortSignal,
  ): Promise<CallToolResult> {
    if (name === "search") {
      const { query } = input;
      return typeof query === "string"
        ? resultOf(search(this.#catalogue, query), false)
        : resultOf("'query' must be a string", true);
    }
    if (name !== "run") throw new McpError(ErrorCode.InvalidParams, `There is no tool '${name}'`);
    const checked = checkInput(input);
    if (checked.issues) return resultOf(checked.issues[0].message, true);
    const { code } = checked.value;
    const run = await runThroughApprovals(
      this.#toolbox,
      await this.#toolbox.run(code, { signal }),
      approve,
      signal,
    );
    const absences = run.ok
      ? []
      : this.#failed.filter(({ path }) => code.includes(path)).map(absenceOf);
    return resultOf([answerOf(run, code, defaultBudget), ...absences].join("\n"), !run.ok);
  }

  close(): Promise<void> {
    return this.#toolbox.close();
  }
}
