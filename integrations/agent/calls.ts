// What happens between a script's call and a tool's `execute`.

import { AsyncLocalStorage } from "node:async_hooks";
import { currentCall } from "../../sandbox/index.js";
import { cutText } from "./answers/shorten.js";
import { requireApproval } from "./approval.js";
import type { Entry, Group, ToolEntry } from "./catalogue.js";
import { inputTypeOf } from "./declarations/declarations.js";
import { keywordsOf } from "./schemas/json-schema.js";
import type { ToolCallOptions } from "./tool.js";

/** What the AI SDK tells a tool about the conversation. */
export type Conversation = Partial<Pick<ToolCallOptions, "messages" | "experimental_context">>;

/** A sandbox calls the host in the asynchronous context of whoever started the run. */
export const conversations = new AsyncLocalStorage<Conversation>();
export const earlierVerdicts = new AsyncLocalStorage<ReadonlyMap<string, boolean>>();

const mostProblems = 8;

const wrongArguments = (entry: ToolEntry, problems: readonly string[]): TypeError => {
  const listed = problems.slice(0, mostProblems).map((problem) => cutText(problem, 600));
  const more = problems.length > mostProblems ? "; and more" : "";
  const type = inputTypeOf(entry);
  const takes = type === "unknown" ? "" : `. It takes ${cutText(type, 600)}`;
  return new TypeError(`Wrong argument for ${entry.name}: ${listed.join("; ")}${more}${takes}`);
};

const checkedInput = async (entry: ToolEntry, given: unknown): Promise<unknown> => {
  const { input, name } = entry;
  if (input === null) return given;
  const value = given === undefined && keywordsOf(input.json).type === "object" ? {} : given;
  let checked;
  try {
    checked = await input.check(value);
  } catch (thrown) {
    const { message = String(thrown) } = Object(thrown) as Partial<Error>;
    throw new TypeError(`The 'inputSchema' of ${name} could not check the argument: ${message}`);
  }
  if ("problems" in checked) throw wrongArguments(entry, checked.problems);
  return checked.value;
};

/** In the AI SDK, a tool may yield its progress, and the last value is its result. */
const finalOf = async (result: unknown): Promise<unknown> => {
  if (!(Symbol.asyncIterator in Object(result))) return result;
  let last: unknown;
  for await (const value of result as AsyncIterable<unknown>) last = value;
  return last;
};

const callTool = async (entry: ToolEntry, given: unknown): Promise<unknown> => {
  const { tool } = entry;
  const call = currentCall();
  const { messages = [], experimental_context } = conversations.getStore() ?? {};
  const options = { toolCallId: call.id, abortSignal: call.signal, messages, experimental_context };
  const input = await checkedInput(entry, given);
  const needsApproval =
    earlierVerdicts.getStore()?.get(call.id) ??
    (typeof tool.needsApproval === "function"
      ? await tool.needsApproval(input, options)
      : tool.needsApproval);
  if (needsApproval) requireApproval(call, entry);
  // The run may have ended while a schema or `needsApproval` took its time.
  call.signal.throwIfAborted();
  return finalOf(tool.execute(input, options));
};

const functionOf = (entry: Entry): ((...values: unknown[]) => Promise<unknown>) =>
  entry.kind === "tool"
    ? async (input) => callTool(entry, input)
    : async (...values) => Reflect.apply(entry.callable, entry.holder, values);

/** The global `tools`. Each function gives a promise, as it is declared to. */
export const globalOf = ({ members }: Group): object =>
  Object.fromEntries(
    members.map((member) => [
      member.identifier,
      member.kind === "group" ? globalOf(member) : functionOf(member),
    ]),
  );
