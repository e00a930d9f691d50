// A module's top level, cut into the pieces that are kept or dropped as a whole.

import type { Binding } from "../../analysis/scope.js";
import type { Node, Program, Statement } from "../../syntax/ast.js";
import { boundIdentifiers } from "../../syntax/bound-names.js";
import { knownValue } from "../fold/values.js";

export interface Part {
  /** A declarator, or else a whole statement. */
  readonly node: Node;
  /** What is evaluated when its turn comes; null if that is known to have no effect. */
  readonly evaluated: Node | null;
  readonly declares: readonly Binding[];
}

/** Where the enums start that hold only strings and numbers. Ask before they are lowered. */
export const plainEnumsOf = ({ body }: Program): Set<number> =>
  new Set(
    body.flatMap((statement) => {
      const node = "declaration" in statement ? statement.declaration : statement;
      if (node?.type !== "TSEnumDeclaration") return [];
      const values = node.members.map(({ initializer }) => knownValue(initializer)?.value);
      const isPlain = values.every(
        (value) => typeof value === "string" || typeof value === "number",
      );
      return isPlain ? [node.start] : [];
    }),
  );

const bindingsOf = (target: Parameters<typeof boundIdentifiers>[0]): Binding[] =>
  boundIdentifiers(target).flatMap(({ binding }) => binding ?? []);

const partsOfStatement = (statement: Statement): Part[] => {
  const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  switch (node?.type) {
    case undefined:
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "EmptyStatement":
      return [];
    case "VariableDeclaration":
      return node.declarations.map((part) => ({
        node: part,
        evaluated: part,
        declares: bindingsOf(part.id),
      }));
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return [{ node: statement, evaluated: node, declares: bindingsOf(node.id) }];
    case "ExportDefaultDeclaration":
      return [{ node, evaluated: node.declaration, declares: node.binding ? [node.binding] : [] }];
    case "ExpressionStatement":
      return [{ node, evaluated: node.expression, declares: [] }];
    default:
      return [{ node: statement, evaluated: statement, declares: [] }];
  }
};

export const partsOf = ({ body }: Program, plainEnums: ReadonlySet<number>): Part[] =>
  body.flatMap(partsOfStatement).map((part, index, parts) => {
    const isEnum = part.node.type === "BlockStatement" && plainEnums.has(part.node.start);
    // An enum is lowered to a variable, and a block that fills it.
    return isEnum ? { ...part, evaluated: null, declares: parts[index - 1].declares } : part;
  });

/** The statements with only these parts. */
export const statementsWith = (body: readonly Statement[], kept: ReadonlySet<Node>): Statement[] =>
  body.flatMap((statement): Statement[] => {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type !== "VariableDeclaration") return kept.has(statement) ? [statement] : [];
    const declarations = node.declarations.filter((part) => kept.has(part));
    return declarations.length === 0 ? [] : [{ ...node, declarations }];
  });
