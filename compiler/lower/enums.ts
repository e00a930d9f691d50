// `enum Flag { Read = 1, All = Read | 2 }` becomes:
//
//   {
//     const members = beginEnum("Flag");
//     const Read = addEnumMember(members, "Read", 1);
//     addEnumMember(members, "All", Read | 2);
//     result = finishEnum(members);
//   }
//   const Flag = result;

import type { Node, Statement, TSEnumDeclaration, TSEnumMember } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import type { UniqueName } from "../syntax/unique-names.js";
import { fixedKey, store } from "./function-names.js";
import type { Lowering } from "./rewriter.js";

const isReferenced = ({ scope }: TSEnumDeclaration, name: string, kind: string): boolean =>
  scope!.bindings.some(
    (binding) => binding.name === name && binding.kind === kind && binding.references.length > 0,
  );

const lowerEnum = (node: TSEnumDeclaration, uniqueName: UniqueName): Statement[] => {
  const { name } = node.id;
  const members = uniqueName("members");
  const result = uniqueName(name);

  const lowerMember = (member: TSEnumMember): Statement => {
    const key = fixedKey(member.id);
    const value = build.callHelper(
      member,
      "addEnumMember",
      build.identifier(member, members),
      build.literal(member, key),
      member.initializer,
    );
    return isReferenced(node, key, "enum-member")
      ? build.variable(member, "const", key, value)
      : build.expressionStatement(value);
  };

  const begin = build.callHelper(node, "beginEnum", build.literal(node, name));
  const finish = build.callHelper(node, "finishEnum", build.identifier(node, members));
  const unfinished = build.member(node, build.identifier(node, members), "object");
  return [
    build.variable(node, "let", result, null),
    build.block(node, [
      build.variable(node, "const", members, begin),
      ...(isReferenced(node, name, "own-name")
        ? [build.variable(node, "const", name, unfinished)]
        : []),
      ...node.members.map(lowerMember),
      build.expressionStatement(store(node, result, finish)),
    ]),
    build.variable(node, "const", node.id, build.identifier(node, result)),
  ];
};

export const enums: Lowering = {
  exit: (node: Node, { uniqueName }) => {
    const lowerAll = (statements: Statement[]): Statement[] =>
      statements.flatMap((statement) =>
        statement.type === "TSEnumDeclaration" ? lowerEnum(statement, uniqueName) : [statement],
      );
    if (node.type === "SwitchCase") node.consequent = lowerAll(node.consequent);
    if (node.type === "Program" || node.type === "BlockStatement" || node.type === "StaticBlock") {
      node.body = lowerAll(node.body);
    }
    return node;
  },
};
