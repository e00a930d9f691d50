// The statements that fill in the enums which no backend knows: TypeScript's, and merged ones.

import { duplicateKey } from "../diagnostics/catalogue/early-errors.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Expression, Statement, TSEnumDeclaration, TSEnumMember } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { nameOf } from "../syntax/keys.js";
import type { Entity } from "./entities.js";
import { declareMembers } from "./members.js";

const membersOf = ({ parts }: Entity): TSEnumMember[] =>
  parts.flatMap((part) => (part.type === "TSEnumDeclaration" ? part.members : []));

/** Whether only TypeScript gives the enum a meaning. Any other keeps the one that it has here. */
export const needsTypeScript = (entity: Entity): boolean =>
  entity.lists.size > 1 ||
  entity.parts.some(({ type }) => type !== "TSEnumDeclaration") ||
  membersOf(entity).some(({ isCounted }) => isCounted);

export const repeatedMembers = (entity: Entity): Diagnostic[] => {
  const seen = new Set<string>();
  return membersOf(entity).flatMap(({ id }) => {
    const name = nameOf(id);
    const isRepeated = seen.has(name);
    seen.add(name);
    return isRepeated ? [duplicateKey(id, "enum member", name)] : [];
  });
};

const declareNames = (node: TSEnumDeclaration, entity: Entity, object: string): Statement[] => {
  const names = membersOf(entity).flatMap(({ id }) => (id.type === "Identifier" ? [id.name] : []));
  return declareMembers(node, [...new Set(names)], object);
};

/** `object.Key = value`, and for any value but a string, `object[object.Key] = "Key"`. */
export const fillTypeScriptEnum = (
  node: TSEnumDeclaration,
  entity: Entity,
  object: string,
): Statement[] => {
  const at = (member: TSEnumMember, key: Expression) =>
    build.member(member, build.identifier(member, object), key);
  const keyOf = (member: TSEnumMember) => build.literal(member, nameOf(member.id));
  const property = (member: TSEnumMember) => at(member, keyOf(member));

  const valueOf = (member: TSEnumMember, previous: TSEnumMember | undefined): Expression => {
    if (!member.isCounted) return member.initializer;
    if (previous === undefined) return build.literal(member, 0);
    return build.binary(member, "+", property(previous), build.literal(member, 1));
  };

  const define = (member: TSEnumMember, index: number): Statement[] => {
    const value = valueOf(member, node.members[index - 1]);
    const type = build.unary(member, "typeof", property(member));
    const mapBack = build.assignment(member, at(member, property(member)), keyOf(member));
    return [
      build.expressionStatement(build.assignment(member, property(member), value)),
      build.ifStatement(
        member,
        build.binary(member, "!==", type, build.literal(member, "string")),
        build.expressionStatement(mapBack),
      ),
    ];
  };
  return [...declareNames(node, entity, object), ...node.members.flatMap(define)];
};

/** Adds to the unfinished enum in the variable `members`. The last declaration freezes it. */
export const fillMergedEnum = (
  node: TSEnumDeclaration,
  entity: Entity,
  object: string,
  members: string,
): Statement[] => {
  const add = (member: TSEnumMember): Expression =>
    build.callHelper(
      member,
      "addEnumMember",
      build.identifier(member, members),
      build.literal(member, nameOf(member.id)),
      member.initializer,
    );
  const finish = build.callHelper(node, "finishEnum", build.identifier(node, members));
  const steps = [...node.members.map(add), ...(entity.parts.at(-1) === node ? [finish] : [])];
  return [...declareNames(node, entity, object), ...steps.map(build.expressionStatement)];
};
