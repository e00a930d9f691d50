// The names that `match` and `is` bind. Each is visible from where it is bound to the
// end of the code that runs only if its pattern matched.

import { bindingUnderNot, unevenAlternatives } from "../../diagnostics/catalogue/early-errors.js";
import type {
  BindingMatchPattern,
  Expression,
  MatchClause,
  MatchPattern,
  Node,
  OrMatchPattern,
} from "../../syntax/ast.js";
import type { Binding, Scope } from "../scope.js";
import { visit, visitKey } from "./resolve.js";
import { allocate, type Resolver } from "./resolver.js";

/** Visits a test, and leaves what it binds visible. */
export const visitCondition = (resolver: Resolver, test: Expression): void => {
  if (test.type === "IsExpression") {
    visit(resolver, test.subject);
    visitPattern(resolver, test.pattern);
  } else if (test.type === "LogicalExpression" && test.operator === "&&") {
    visitCondition(resolver, test.left);
    visitCondition(resolver, test.right);
  } else {
    visit(resolver, test);
  }
};

export const visitGoverned = (
  resolver: Resolver,
  test: Expression,
  governed: Node | null,
): void => {
  const outer = resolver.environment;
  visitCondition(resolver, test);
  visit(resolver, governed);
  resolver.environment = outer;
};

export const visitClause = (resolver: Resolver, { pattern, body }: MatchClause): void => {
  const outer = resolver.environment;
  visitPattern(resolver, pattern);
  visit(resolver, body);
  resolver.environment = outer;
};

/** Visits a whole pattern, and leaves what it binds visible. */
export const visitPattern = (resolver: Resolver, pattern: MatchPattern): void =>
  visitPart({ resolver, stored: new Map(), bound: new Map() }, pattern);

interface PatternState {
  readonly resolver: Resolver;
  /** Every binding of the pattern, so that alternatives share them. */
  readonly stored: Map<string, Binding>;
  /** What is bound on the way to the current part. */
  readonly bound: Map<string, BindingMatchPattern>;
}

const storageScope = (scope: Scope): Scope =>
  (scope.kind === "class" || scope.kind === "enum") && scope.parent !== null
    ? storageScope(scope.parent)
    : scope;

const bind = ({ resolver, stored, bound }: PatternState, pattern: BindingMatchPattern): void => {
  const { id, kind } = pattern;
  if (bound.has(id.name)) resolver.reportDuplicate(id, id.name);
  const shared = stored.get(id.name);
  const binding = shared ?? allocate(storageScope(resolver.scope), id.name, kind, id, pattern);
  shared?.references.push(id);
  id.binding = binding;
  binding.initialised = true;
  stored.set(id.name, binding);
  bound.set(id.name, pattern);
  resolver.environment = { names: new Map([[id.name, binding]]), parent: resolver.environment };
};

const visitAlternatives = (state: PatternState, { patterns }: OrMatchPattern): void => {
  const { resolver } = state;
  const outer = resolver.environment;
  const alternatives = patterns.map((pattern) => {
    const bound = new Map(state.bound);
    resolver.environment = outer;
    visitPart({ ...state, bound }, pattern);
    return bound;
  });
  for (const [name, pattern] of new Map(alternatives.flatMap((bound) => [...bound]))) {
    if (alternatives.some((bound) => bound.get(name)?.kind !== pattern.kind)) {
      resolver.diagnostics.push(unevenAlternatives(pattern, name));
    }
    state.bound.set(name, pattern);
  }
};

const visitPart = (state: PatternState, pattern: MatchPattern | null): void => {
  const { resolver, bound } = state;
  switch (pattern?.type) {
    case "BindingMatchPattern":
      return bind(state, pattern);
    case "ValueMatchPattern":
    case "RelationalMatchPattern":
      return visit(resolver, pattern.value);
    case "GuardMatchPattern":
      return visit(resolver, pattern.test);
    case "AndMatchPattern":
      return pattern.patterns.forEach((part) => visitPart(state, part));
    case "OrMatchPattern":
      return visitAlternatives(state, pattern);
    case "NotMatchPattern": {
      const before = bound.size;
      visitPart(state, pattern.pattern);
      if (bound.size > before) resolver.diagnostics.push(bindingUnderNot(pattern));
      return;
    }
    case "ObjectMatchPattern":
      for (const property of pattern.properties) {
        visitKey(resolver, property);
        visitPart(state, property.pattern);
      }
      return visitPart(state, pattern.rest);
    case "ExtractorMatchPattern":
    case "ArrayMatchPattern":
      if (pattern.type === "ExtractorMatchPattern") visit(resolver, pattern.matcher);
      for (const element of pattern.elements) visitPart(state, element);
      return visitPart(state, pattern.rest);
  }
};
