import type { Entry, FunctionEntry, Group, ToolEntry } from "../catalogue.js";
import { isIdentifier } from "../names.js";
import { admitsEmptyObject } from "../schemas/json-schema.js";
import { blockOf, commentOf, notesOf } from "./comments.js";
import { TypeWriter } from "./types.js";

/** Only a list of plain names is shown: a default value might be a secret. */
const parametersOf = ({ callable }: FunctionEntry): string => {
  const source = Function.prototype.toString.call(callable);
  const [, single, list] =
    /^(?:async\s+)?(?:([\w$]+)\s*=>|[\w$\s*]*\(([^()]*)\))/.exec(source) ?? [];
  const names = (single ?? list ?? "").split(",").map((name) => name.trim());
  if (names.at(-1) === "") names.pop();
  const isPlain =
    (single ?? list) !== undefined &&
    names.length === callable.length &&
    names.every(isIdentifier) &&
    new Set(names).size === names.length &&
    !/\[native code\]|\barguments\b/.test(source);
  return isPlain ? names.map((name) => `${name}?: unknown`).join(", ") : "...values: unknown[]";
};

const commentOfTool = ({ tool, input, output }: ToolEntry): string => {
  const tagged = (tag: string, notes: string): string => notes && `${tag} ${notes}`;
  const approval = typeof tool.needsApproval === "function" ? "May need" : "Needs";
  return commentOf(
    [
      tool.description?.trim() ?? "",
      tool.needsApproval ? `${approval} approval.` : "",
      tagged("@param input", notesOf(input?.json)),
      tagged("@returns", notesOf(output?.json)),
    ]
      .filter((part) => part !== "")
      .join("\n"),
  );
};

const methodOf = (entry: Entry, types: TypeWriter): string => {
  // Unquoted, that one would declare a constructor.
  const key = entry.identifier === "new" ? '"new"' : entry.identifier;
  if (entry.kind === "function") return `${key}(${parametersOf(entry)}): Promise<unknown>;`;
  const [input = true, output = true] = [entry.input?.json, entry.output?.json];
  const mark = input === true || admitsEmptyObject(input) ? "?" : "";
  const taken = types.write(input, `${entry.identifier}Input`);
  const parameter = taken === "{}" ? "" : `input${mark}: ${taken}`;
  const given = types.write(output, `${entry.identifier}Output`);
  return `${commentOfTool(entry)}${key}(${parameter}): Promise<${given}>;`;
};

const bodyOf = ({ members }: Group, types: TypeWriter): string =>
  blockOf(
    members.map((member) =>
      member.kind === "group"
        ? `${member.identifier}: ${bodyOf(member, types)};`
        : methodOf(member, types),
    ),
  );

export const declarationsOf = (catalogue: Group): string => {
  const types = new TypeWriter({ hasComments: true });
  const body = bodyOf(catalogue, types);
  return `${types.aliases}declare const tools: ${body};\n`;
};

/** On one line, for an error. */
export const inputTypeOf = ({ input, identifier }: ToolEntry): string =>
  new TypeWriter({ hasComments: false }).write(input?.json ?? true, `${identifier}Input`);
