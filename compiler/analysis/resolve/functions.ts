// https://tc39.es/ecma262/#sec-functiondeclarationinstantiation

import type { BlockStatement, FunctionNode, Parameter, Statement } from "../../syntax/ast.js";
import { boundIdentifiers } from "../../syntax/bound-names.js";
import type { Scope } from "../scope.js";
import { hoistLexical, hoistVar } from "./hoist.js";
import { visit, visitAll } from "./resolve.js";
import type { Resolver } from "./resolver.js";
import { initialise, visitTarget } from "./targets.js";

/** https://tc39.es/ecma262/#sec-static-semantics-containsexpression */
const containsExpression = (target: Parameter | null): boolean => {
  switch (target?.type) {
    case "AssignmentPattern":
      return true;
    case "RestElement":
      return containsExpression(target.argument);
    case "ArrayPattern":
      return target.elements.some(containsExpression);
    case "ObjectPattern":
      return target.properties.some(
        (property) =>
          property.type === "ObjectProperty" &&
          (property.computed || containsExpression(property.value)),
      );
    default:
      return false;
  }
};

/** Function declarations can be called from the moment that their scope is entered. */
export const visitHoistedFunctions = (resolver: Resolver): void => {
  for (const declaration of resolver.scope.functions) visitFunction(resolver, declaration);
};

const hoistFrameBody = (resolver: Resolver, statements: readonly Statement[]): void => {
  hoistLexical(resolver, statements);
  hoistVar(resolver, statements);
};

export const visitFrameBody = (resolver: Resolver, statements: readonly Statement[]): void => {
  hoistFrameBody(resolver, statements);
  visitHoistedFunctions(resolver);
  visitAll(resolver, statements);
};

/** A body with a scope of its own still may not redeclare a parameter with `let`. */
export const rejectShadowing = (resolver: Resolver, inner: Scope | null, outer: Scope): void => {
  for (const { name, kind, identifier } of inner?.names.values() ?? []) {
    const isVariable = inner?.kind === "body" && (kind === "var" || kind === "function");
    const shadowed = outer.names.get(name)?.kind;
    if (identifier !== null && !isVariable && (shadowed === "parameter" || shadowed === "catch")) {
      resolver.reportDuplicate(identifier, name);
    }
  }
};

const visitSeparateBody = (resolver: Resolver, body: BlockStatement): void => {
  body.scope = resolver.within("body", body, () => visitFrameBody(resolver, body.body));
  rejectShadowing(resolver, body.scope, resolver.scope);
};

export const visitFunction = (resolver: Resolver, node: FunctionNode): void => {
  node.scope = resolver.within("function", node, () => {
    const { params, body } = node;
    for (const id of params.flatMap(boundIdentifiers))
      resolver.define(id.name, "parameter", id, node);
    const block = body.type === "BlockStatement" ? body : null;
    const sharesScope = block !== null && !params.some(containsExpression);
    if (sharesScope) hoistFrameBody(resolver, block.body);
    if (node.type === "FunctionExpression" && node.id !== null) {
      node.id.binding = null;
      if (!resolver.scope.names.has(node.id.name))
        resolver.define(node.id.name, "own-name", node.id, node);
      initialise(node.id);
    }
    for (const parameter of params) visitTarget(resolver, parameter, initialise);

    if (block === null) return visit(resolver, body);
    if (!sharesScope) return visitSeparateBody(resolver, block);
    block.scope = null;
    visitHoistedFunctions(resolver);
    visitAll(resolver, block.body);
  });
};
