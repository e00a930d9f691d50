// From the `tools` option to a tree with the names that scripts use.

import { identifierOf } from "./names.js";
import { schemaOf, type Schema } from "./schemas/schema.js";
import type { PlainFunction, Tool, Tools } from "./tool.js";

interface Member {
  readonly identifier: string;
  /** As a script writes it: "tools.shop.getPrice". */
  readonly name: string;
}

export interface ToolEntry extends Member {
  readonly kind: "tool";
  readonly tool: Tool & Required<Pick<Tool, "execute">>;
  readonly input: Schema | null;
  readonly output: Schema | null;
}

export interface FunctionEntry extends Member {
  readonly kind: "function";
  readonly callable: PlainFunction;
  readonly holder: object;
}

export interface Group extends Member {
  readonly kind: "group";
  readonly members: readonly (Entry | Group)[];
}

export type Entry = ToolEntry | FunctionEntry;

const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const toolKeys = ["description", "inputSchema", "outputSchema", "needsApproval"];

const isCallable = (value: unknown): boolean =>
  typeof value === "function" || (isObject(value) && typeof value.execute === "function");

/** `{ execute, query }` is a group, and so is one whose tool is named `description`. */
const isTool = (value: Readonly<Record<string, unknown>>): boolean => {
  if (typeof value.execute !== "function")
    return toolKeys.some((key) => value[key] !== undefined && !isCallable(value[key]));
  return (
    toolKeys.some((key) => value[key] !== undefined) ||
    Object.entries(value).every(([key, member]) => key === "execute" || !isCallable(member))
  );
};

const toolEntryOf = (value: Readonly<Record<string, unknown>>, member: Member): ToolEntry => {
  const refuse = (problem: string): never => {
    throw new TypeError(`The tool ${member.name} ${problem}`);
  };
  const { execute, description = "", needsApproval = false } = value;
  if (typeof execute !== "function") refuse("has no 'execute' function");
  if (typeof description !== "string") refuse("has a 'description' that is not a string");
  if (typeof needsApproval !== "boolean" && typeof needsApproval !== "function")
    refuse("has a 'needsApproval' that is neither a boolean nor a function");
  // Its arguments would otherwise go unchecked, and no one would know.
  if (value.parameters !== undefined && value.inputSchema === undefined)
    refuse("has 'parameters': name its schema 'inputSchema'");
  const schemaAt = (side: "input" | "output"): Schema | null => {
    const given = value[`${side}Schema`];
    if (given === undefined) return null;
    return (
      schemaOf(given, side) ??
      refuse(`has an '${side}Schema' that is neither JSON Schema nor a Standard Schema`)
    );
  };
  const tool = value as unknown as ToolEntry["tool"];
  return { kind: "tool", ...member, tool, input: schemaAt("input"), output: schemaAt("output") };
};

const groupOf = (holder: object, group: Member, around: readonly object[]): Group => {
  if (around.includes(holder)) throw new TypeError(`${group.name} contains itself`);
  if (holder instanceof Promise) throw new TypeError(`${group.name} is a promise: await it first`);
  if (holder instanceof Map) throw new TypeError(`${group.name} must be an object, not a Map`);
  const keys = new Map<string, string>();
  const members = Object.entries(holder).map(([key, value]): Entry | Group => {
    const identifier = identifierOf(key);
    const member = { identifier, name: `${group.name}.${identifier}` };
    if (keys.has(identifier)) {
      throw new TypeError(
        `The tools '${keys.get(identifier)}' and '${key}' would both be ${member.name}: rename one`,
      );
    }
    keys.set(identifier, key);
    if (typeof value === "function")
      return { kind: "function", ...member, callable: value, holder };
    if (!isObject(value))
      throw new TypeError(`${member.name} must be a tool, a function or an object of those`);
    return isTool(value) ? toolEntryOf(value, member) : groupOf(value, member, [...around, holder]);
  });
  return { kind: "group", ...group, members };
};

/** Throws a TypeError that names whichever tool is wrong. */
export const catalogueOf = (tools: Tools): Group => {
  if (!isObject(tools))
    throw new TypeError("The option 'tools' must be an object of tools by name");
  return groupOf(tools, { identifier: "tools", name: "tools" }, []);
};

export const entriesOf = ({ members }: Group): Entry[] =>
  members.flatMap((member) => (member.kind === "group" ? entriesOf(member) : [member]));

/** The same tree with only these tools, and only the groups that hold one. */
export const selectionOf = (group: Group, wanted: readonly Entry[]): Group => ({
  ...group,
  members: group.members.flatMap((member): (Entry | Group)[] => {
    if (member.kind !== "group") return wanted.includes(member) ? [member] : [];
    const selection = selectionOf(member, wanted);
    return selection.members.length > 0 ? [selection] : [];
  }),
});
