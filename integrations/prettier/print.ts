// https://prettier.io/docs/plugins#printers

import type { AstPath, Doc, doc, ParserOptions, Printer } from "prettier";
import { spanOf, type Form, type TreeNode } from "./forms.js";

export type Builders = typeof doc.builders;
type Print = (path: AstPath<TreeNode>) => Doc;

interface Printing {
  readonly builders: Builders;
  readonly path: AstPath<TreeNode>;
  readonly options: ParserOptions<TreeNode>;
  readonly standard: Printer<TreeNode>;
}

const strengths: Partial<Record<Form["kind"], number>> = { or: 0, and: 1, not: 2, qualified: 3 };
const strengthOf = ({ goccia }: TreeNode): number => (goccia && strengths[goccia.kind]) ?? 4;

const inParentheses = (content: Doc, needed: boolean): Doc =>
  needed ? ["(", content, ")"] : content;

/** Whether an expression binds no tighter than `<`. Prettier adds those of `=` and `,` itself. */
const isLoose = ({ type, operator }: TreeNode): boolean =>
  type === "BinaryExpression"
    ? !/^(?:[-+*/%]|\*\*|<<|>>>?)$/.test(operator!)
    : /^(?:Logical|Conditional|ArrowFunction|Yield|(?:TS)?(?:As|Satisfies))Expression$/.test(type);

const isLineComment = ({ type }: { type: string }): boolean => type.endsWith("Line");

const danglingComments = ({ builders, path, options, standard }: Printing): Doc[] =>
  (path.node.comments ?? []).flatMap((comment, index): Doc[] => {
    if (comment.leading || comment.trailing) return [];
    comment.printed = true;
    const text = path.call(
      (inner) => standard.printComment!(inner as unknown as AstPath<TreeNode>, options),
      "comments",
      index,
    );
    return [isLineComment(comment) ? [text, builders.breakParent] : text];
  });

const printList = (
  printing: Printing,
  form: Form & { kind: "object" | "array" | "extractor" },
  parts: readonly Doc[],
): Doc => {
  const { group, indent, ifBreak, join, line, softline } = printing.builders;
  const { bracketSpacing, trailingComma } = printing.options;
  const [open, close] = { object: "{}", array: "[]", extractor: "()" }[form.kind];
  const items = [...parts];
  for (const hole of form.holes) items.splice(hole, 0, "");
  const inner = [join([",", line], items), join(line, danglingComments(printing))];
  const endsInHole = form.holes.at(-1) === items.length - 1;
  const mayEndInComma = items.length > 0 && !form.hasRest && trailingComma !== "none";
  const comma = endsInHole ? "," : mayEndInComma ? ifBreak(",") : "";
  const edge = form.kind === "object" && bracketSpacing && items.length > 0 ? line : softline;
  return group([open, indent([edge, inner, comma]), edge, close]);
};

const printClauses = (printing: Printing, parts: readonly Doc[]): Doc => {
  const { hardline, indent, join } = printing.builders;
  const { originalText } = printing.options;
  const clauses = printing.path.node.elements!;
  const spaced = parts.map((part, index) => {
    const next = clauses[index + 1];
    const gap = next && originalText.slice(spanOf(clauses[index])[1], spanOf(next)[0]);
    return gap && /^.*\n[ \t]*\r?\n/.test(gap) ? [part, hardline] : part;
  });
  const lines = [...spaced, ...danglingComments(printing)];
  return lines.length === 0
    ? "{}"
    : ["{", indent([hardline, join(hardline, lines)]), hardline, "}"];
};

/** As after `=`: a value with brackets of its own breaks there, and any other moves down whole. */
const printClause = ({ builders, path }: Printing, parts: readonly Doc[]): Doc => {
  const { group, indent, indentIfBreak, line } = builders;
  const [pattern, value] = parts.length === 1 ? ["default", ...parts] : parts;
  const node = path.node.elements!.at(-1)!;
  const movesWhole =
    /^(?:Binary|Logical|Conditional|Sequence)Expression$/.test(node.type) ||
    path.node.elements!.some(({ comments }) => comments?.some(isLineComment));
  if (movesWhole) return group([pattern, ":", group(indent([line, value])), ";"]);
  const id = Symbol("clause");
  return [pattern, ":", group(indent(line), { id }), indentIfBreak(value, { groupId: id }), ";"];
};

/** After `new` or `extends`, and in a decorator, `match (` would be read as a call. */
const needsShelter = (path: AstPath<TreeNode>): boolean => {
  let child = path.node;
  for (const parent of path.ancestors) {
    if (parent.type === "Decorator" || parent.superClass === child) return true;
    if (parent.type === "NewExpression") return parent.callee === child;
    const leads = [parent.object, parent.tag, parent.callee].includes(child);
    if (!leads && !/^(?:TSNonNull|TSInstantiation|Chain)Expression$/.test(parent.type))
      return false;
    child = parent;
  }
  return false;
};

const firstText = (printed: Doc): string | undefined => {
  if (typeof printed === "string") return printed || undefined;
  if (Array.isArray(printed)) return printed.map(firstText).find((text) => text !== undefined);
  return "contents" in printed ? firstText(printed.contents) : undefined;
};

/** It has the precedence of `in`, so Prettier is asked whether that would need parentheses here. */
const printIs = ({ path, options, standard }: Printing, print: Print): Doc => {
  const operands = (["left", "right"] as const).map((key) =>
    (path as AstPath).call(print as (inner: AstPath) => Doc, key),
  );
  const needed = firstText(standard.print(path, options, () => "operand")) === "(";
  return inParentheses([operands[0], " is ", operands[1]], needed);
};

const printParts = (printing: Printing, form: Form, parts: readonly Doc[]): Doc => {
  const { group, indent, line, softline } = printing.builders;
  const nodes = printing.path.node.elements ?? [];
  const atLeast = (strength: number, index: number): Doc =>
    inParentheses(parts[index], strengthOf(nodes[index]) < strength);
  const bracketed = (content: Doc): Doc => group(["(", indent([softline, content]), softline, ")"]);
  switch (form.kind) {
    case "match": {
      const hugs = /^(?:Array|Object)Expression$/.test(nodes[0].type) && !nodes[0].comments;
      const subject = hugs ? ["(", parts[0], ")"] : bracketed(parts[0]);
      return inParentheses(["match ", subject, " ", parts[1]], needsShelter(printing.path));
    }
    case "clauses":
      return printClauses(printing, parts);
    case "clause":
      return printClause(printing, parts);
    case "filter":
      return [form.name, " is ", parts[0]];
    case "prefixed":
      return [form.prefix, parts[0]];
    case "relational":
      return [form.operator, " ", inParentheses(parts[0], isLoose(nodes[0]))];
    case "guard":
      return ["if ", bracketed(parts[0])];
    case "not":
      return ["not ", atLeast(2, 0)];
    case "and":
    case "or": {
      const operands = parts.map((_, index) => atLeast(strengthOf(printing.path.node) + 1, index));
      return group([
        operands[0],
        indent(operands.slice(1).map((next) => [` ${form.kind}`, line, next])),
      ]);
    }
    case "qualified":
      return parts.map((part, index) => {
        if (index === 0) return atLeast(4, 0);
        return [nodes[index].goccia?.kind === "guard" ? " " : " as ", part];
      });
    case "property":
      return [form.computed ? ["[", parts[0], "]"] : parts[0], ": ", parts[1]];
    case "object":
    case "array":
      return printList(printing, form, parts);
    case "extractor":
      return [parts[0], printList(printing, form, parts.slice(1))];
    default:
      return [...parts];
  }
};

export const printForm = (printing: Printing, form: Form, print: Print): Doc => {
  const { builders, path } = printing;
  if (form.kind === "is") return printIs(printing, print);
  if (form.kind === "attribute")
    return ["{", (path as AstPath).call(print as (inner: AstPath) => Doc, "argument"), "}"];
  if (form.kind === "word") {
    const comments = danglingComments(printing).map((comment) =>
      typeof comment === "string" ? [" ", comment] : builders.lineSuffix([" ", comment]),
    );
    return [form.text, comments];
  }
  return printParts(
    printing,
    form,
    (path as AstPath).map(print as (inner: AstPath) => Doc, "elements"),
  );
};
