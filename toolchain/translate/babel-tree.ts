// Our tree has Babel's shape. This makes it of Babel's own nodes, without what only our passes need.

import * as babel from "@babel/types";
import type { SourceFile } from "../../compiler/diagnostics/source-file.js";
import { withinStack } from "../../compiler/emit/within-stack.js";
import type { Node, NodeOf, Span, Statement } from "../../compiler/syntax/ast.js";
import { attachComments } from "./comments.js";
import { isDirective, type Translation } from "./translate.js";

type Builder = (...values: unknown[]) => babel.Node;

const builders = babel as unknown as Record<string, Builder>;

/** Babel has fields of these names for types, and ours are what erasing types left. */
const isErased = (node: Node, field: string): boolean =>
  field === "optional" ? !node.type.startsWith("Optional") : field === "decorators";

const placed = <Result extends object>(
  result: Result,
  { start, end }: Span,
  file: SourceFile,
): Result => {
  if (end === 0) return result;
  const at = (index: number) => {
    const { line, column } = file.positionAt(index);
    return { line, column: column - 1, index };
  };
  return Object.assign(result, {
    start,
    end,
    loc: { start: at(start), end: at(end), filename: file.fileName },
  });
};

/** Keeps `0xff` and `1_000` as they were written. */
const numberOf = (
  { value, start, end }: NodeOf<"NumericLiteral">,
  file: SourceFile,
): babel.Node => {
  const raw = file.text.slice(start, end);
  const isAsWritten = /^[\d.]/.test(raw) && Number(raw.replaceAll("_", "")) === value;
  return isAsWritten && Number.isFinite(value)
    ? { ...babel.numericLiteral(value), extra: { raw, rawValue: value } }
    : babel.valueToNode(value);
};

const convert = (node: Node, file: SourceFile): babel.Node => {
  if (node.type === "NumericLiteral") return placed(numberOf(node, file), node, file);
  const valueOf = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(valueOf);
    return typeof value === "object" && value !== null && "type" in value
      ? convert(value as Node, file)
      : value;
  };
  const fields = Object.keys(babel.NODE_FIELDS[node.type]).filter(
    (field) => field in node && !isErased(node, field),
  );
  const values = new Map(fields.map((field) => [field, valueOf(Reflect.get(node, field))]));
  const [key, value] = [values.get("key"), values.get("value")] as babel.Node[];
  if (values.get("shorthand")) {
    const target = babel.isAssignmentPattern(value) ? value.left : value;
    values.set(
      "shorthand",
      babel.isIdentifier(key) && babel.isIdentifier(target, { name: key.name }),
    );
  }
  const builder = builders[node.type[0].toLowerCase() + node.type.slice(1)];
  const built = builder(...babel.BUILDER_KEYS[node.type].map((field) => values.get(field)));
  // The builder leaves it null, which `validate` refuses.
  if (babel.isArrowFunctionExpression(built))
    built.expression = built.body.type !== "BlockStatement";
  const { extra } = node;
  return placed(
    Object.assign(built, Object.fromEntries(values), extra && { extra: { ...extra } }),
    node,
    file,
  );
};

const directiveOf = (statement: Statement, { text }: SourceFile): babel.Directive => {
  const { start, end } = (statement as NodeOf<"ExpressionStatement">).expression;
  const [raw, rawValue] = [text.slice(start, end), text.slice(start + 1, end - 1)];
  return babel.directive({ ...babel.directiveLiteral(rawValue), extra: { raw, rawValue } });
};

export const toBabelTree = ({ module, body }: Translation): babel.File => {
  const {
    file,
    program: { interpreter },
  } = module;
  const count = body.findIndex((statement) => !isDirective(statement));
  const directives = count === -1 ? body : body.slice(0, count);
  const program = babel.program(
    withinStack(module, () =>
      body.slice(directives.length).map((statement) => convert(statement, file) as babel.Statement),
    ),
    directives.map((statement) => placed(directiveOf(statement, file), statement, file)),
    "module",
    interpreter && babel.interpreterDirective(interpreter.value),
  );
  const comments: babel.Comment[] = [];
  attachComments(program, module, ({ type, value, ...span }) => {
    comments.push(placed({ type, value }, span, file));
    return comments.at(-1)!;
  });
  return babel.file(placed(program, module.program, file), comments);
};
