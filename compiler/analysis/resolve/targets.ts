import type { Expression, Identifier, Parameter } from "../../syntax/ast.js";
import { visit, visitKey } from "./resolve.js";
import type { Resolver } from "./resolver.js";

/** Visits a pattern's keys and defaults in their order, and calls `store` for each name. */
export const visitTarget = (
  resolver: Resolver,
  target: Parameter | null,
  store: (identifier: Identifier) => void,
): void => {
  switch (target?.type) {
    case "Identifier":
      return store(target);
    case "MemberExpression":
      return visit(resolver, target);
    case "AssignmentPattern":
      visit(resolver, target.right);
      return visitTarget(resolver, target.left, store);
    case "RestElement":
      return visitTarget(resolver, target.argument, store);
    case "ArrayPattern":
      for (const element of target.elements) visitTarget(resolver, element, store);
      return;
    case "ObjectPattern":
      for (const property of target.properties) {
        if (property.type === "ObjectProperty") visitKey(resolver, property);
        visitTarget(resolver, property.type === "RestElement" ? property : property.value, store);
      }
  }
};

export const initialise = ({ binding }: Identifier): void => {
  if (binding !== null) binding.initialised = true;
};

export const visitAssigned = (
  resolver: Resolver,
  target: Parameter,
  value: Expression | null,
): void => {
  visitTarget(resolver, target, (identifier) => resolver.assign(identifier));
  visit(resolver, value);
};
