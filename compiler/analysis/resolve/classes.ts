// https://tc39.es/ecma262/#sec-runtime-semantics-classdefinitionevaluation

import { duplicateKey } from "../../diagnostics/catalogue/early-errors.js";
import type { ClassMember, ClassNode, Node, TSEnumDeclaration } from "../../syntax/ast.js";
import { nameOf } from "../../syntax/keys.js";
import { visitFrameBody, visitFunction } from "./functions.js";
import { visit, visitAll, visitKey } from "./resolve.js";
import type { Resolver } from "./resolver.js";
import { initialise } from "./targets.js";

/** Only a getter and a setter, both static or both not, may share a private name. */
const areAccessorPair = (first: Node, second: Node): boolean =>
  first.type === "ClassPrivateMethod" &&
  second.type === "ClassPrivateMethod" &&
  first.static === second.static &&
  [first.kind, second.kind].toSorted().join() === "get,set";

const definePrivateNames = (resolver: Resolver, members: readonly ClassMember[]): void => {
  const paired = new Set<string>();
  for (const member of members) {
    if (member.type === "StaticBlock" || member.key.type !== "PrivateName") continue;
    const name = `#${member.key.id.name}`;
    const earlier = resolver.scope.names.get(name)?.declaration;
    if (earlier !== undefined && !paired.has(name) && areAccessorPair(earlier, member))
      paired.add(name);
    else resolver.define(name, "private", null, member);
  }
};

const visitMemberBody = (resolver: Resolver, member: ClassMember): void => {
  switch (member.type) {
    case "ClassMethod":
    case "ClassPrivateMethod":
      return visitFunction(resolver, member);
    case "StaticBlock":
      member.scope = resolver.within("static-block", member, () =>
        visitFrameBody(resolver, member.body),
      );
      return;
    default:
      member.scope =
        member.value && resolver.within("initialiser", member, () => visit(resolver, member.value));
  }
};

export const visitClass = (resolver: Resolver, node: ClassNode): void => {
  const { id } = node;
  const members = node.body.body;
  const keyed = members.filter((member) => member.type !== "StaticBlock");
  visitAll(resolver, node.decorators);
  node.scope = resolver.within("class", node, () => {
    const ownName =
      id && resolver.define(id.name, "own-name", node.type === "ClassExpression" ? id : null, node);
    // The heritage sees the class's name, and not its private names.
    visit(resolver, node.superClass);
    definePrivateNames(resolver, members);
    for (const member of keyed) {
      visitAll(resolver, member.decorators);
      visitKey(resolver, member);
    }
    // Only a decorator can call a method before the class has its name.
    const isDecorated = [node, ...keyed].some(({ decorators }) => decorators.length > 0);
    if (ownName !== null) ownName.initialised = !isDecorated;
    for (const member of members) visitMemberBody(resolver, member);
  });
  if (id !== null) initialise(id);
};

export const visitEnum = (resolver: Resolver, node: TSEnumDeclaration): void => {
  node.scope = resolver.within("enum", node, () => {
    const names = new Set<string>();
    for (const member of node.members) {
      const { id } = member;
      if (names.has(nameOf(id)))
        resolver.diagnostics.push(duplicateKey(id, "enum member", nameOf(id)));
      else if (id.type === "Identifier") resolver.define(id.name, "enum-member", id, member);
      names.add(nameOf(id));
    }
    if (!resolver.scope.names.has(node.id.name)) {
      resolver.define(node.id.name, "own-name", null, node).initialised = true;
    }
    for (const { id, initializer } of node.members) {
      visit(resolver, initializer);
      if (id.type === "Identifier") initialise(id);
    }
  });
  initialise(node.id);
};
