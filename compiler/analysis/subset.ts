// The forms that GocciaScript leaves out, each under the flag that lets it back in.
// A missing semicolon and `with` are found by the parser.

import * as errors from "../diagnostics/catalogue/subset.js";
import type { CompatFeature } from "../options.js";
import type {
  BinaryExpression,
  FunctionDeclaration,
  FunctionExpression,
  Node,
  Span,
} from "../syntax/ast.js";
import { isGlobal } from "../syntax/targets.js";
import { isArguments } from "./early-errors.js";
import type { Rule, Site } from "./rule.js";

const keyword = ({ start }: Span, word: string): Span => ({ start, end: start + word.length });

/** What may stand between an operand and its operator, apart from erased types. */
const beforeOperator = /(?:\/\*[^]*?\*\/|\/\/.*|(?![=!]=)[^])*/y;

const operatorOf = ({ left, operator }: BinaryExpression, text: string): Span => {
  beforeOperator.lastIndex = left.end;
  beforeOperator.test(text);
  return { start: beforeOperator.lastIndex, end: beforeOperator.lastIndex + operator.length };
};

export const isNullish = (node: Node): boolean =>
  node.type === "NullLiteral" ||
  isGlobal(node, "undefined") ||
  (node.type === "UnaryExpression" &&
    node.operator === "void" &&
    node.argument.type === "NumericLiteral");

const evidentType = (node: Node): string | null => {
  if (node.type === "UnaryExpression" && node.operator === "typeof") return "StringLiteral";
  return /^(?:String|Numeric|Boolean)Literal$/.test(node.type) ? node.type : null;
};

const operandsOf = ({ left, right }: BinaryExpression): errors.Operands => {
  if (isNullish(left) || isNullish(right)) return "nullish";
  const type = evidentType(left);
  return type !== null && type === evidentType(right) ? "same" : "unknown";
};

const replacementFor = ({
  id,
  async,
  generator,
  scope,
}: FunctionDeclaration | FunctionExpression): string => {
  const name = id?.name ?? "name";
  const prefix = async ? "async " : "";
  if (generator) return `a generator method instead: { ${prefix}*${name}() { ... } }`;
  if (
    scope?.names.has("new.target") ||
    (!async && /^\p{Lu}/u.test(name) && scope?.names.has("this"))
  )
    return `a class instead: class ${name} { constructor() { ... } }`;
  if (scope?.names.has("this"))
    return `a method or a class instead, since it uses 'this': { ${prefix}${name}() { ... } }`;
  const parameters = scope?.names.has("arguments") ? "(...values)" : "()";
  const isHoisted = id?.binding?.references.some((use) => use.start < id.start);
  const arrow = `${id === null ? "" : `const ${name} = `}${prefix}${parameters} => { ... }`;
  return `an arrow function instead${isHoisted ? ", defined before it is first called" : ""}: ${arrow}`;
};

const rejectFunction = (node: FunctionDeclaration | FunctionExpression, { report }: Site): void => {
  const form = node.type === "FunctionDeclaration" ? "declarations" : "expressions";
  report(
    errors.functionKeyword(
      keyword(node, node.async ? "async function" : "function"),
      form,
      replacementFor(node),
    ),
  );
};

const excluded: Readonly<Partial<Record<CompatFeature, Rule>>> = {
  var: {
    VariableDeclaration: (node, { report }) => {
      if (node.kind === "var") report(errors.varDeclaration(keyword(node, "var")));
    },
  },
  function: { FunctionDeclaration: rejectFunction, FunctionExpression: rejectFunction },
  "loose-equality": {
    BinaryExpression: (node, { module, report }) => {
      if (node.operator !== "==" && node.operator !== "!=") return;
      report(
        errors.looseEquality(operatorOf(node, module.file.text), node.operator, operandsOf(node)),
      );
    },
  },
  "traditional-for-loop": {
    ForStatement: (node, { report }) => report(errors.traditionalForLoop(keyword(node, "for"))),
  },
  "for-in-loop": {
    ForInStatement: (node, { report }) => report(errors.forInLoop(keyword(node, "for"))),
  },
  "while-loops": {
    WhileStatement: (node, { report }) => report(errors.whileLoop(keyword(node, "while"), "while")),
    DoWhileStatement: (node, { report }) =>
      report(errors.whileLoop(keyword(node, "do"), "do...while")),
  },
  label: { LabeledStatement: ({ label }, { report }) => report(errors.label(label)) },
  "arguments-object": {
    Identifier: (node, site) => {
      if (isArguments(node, site)) site.report(errors.argumentsObject(node));
    },
  },
  "default-exports": {
    ImportDefaultSpecifier: (node, { report }) =>
      report(errors.defaultImport(node, node.local.name)),
    ExportDefaultDeclaration: (node, { report }) =>
      report(errors.defaultExport(keyword(node, "export default"))),
  },
};

/** Any other use of `eval` is a use of a global that does not exist. */
const alwaysExcluded: Rule = {
  CallExpression: ({ callee }, { report }) => {
    if (callee.type === "Identifier" && callee.name === "eval") report(errors.evalCall(callee));
  },
};

export const subsetRules = (allowed: readonly CompatFeature[]): Rule[] => [
  alwaysExcluded,
  ...Object.entries(excluded)
    .filter(([feature]) => !allowed.includes(feature as CompatFeature))
    .map(([, rule]) => rule),
];
