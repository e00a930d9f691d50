// https://github.com/tc39/proposal-decorators
//
// A decorated class stays a native class, and becomes one expression that also does the
// decorating. `class Box { @log open() {} }` becomes:
//
//   (state = beginClass("Box", []), class Box {
//     static { takeClass(state, this); applyDecorator(member, 0); finishClass(state); ... }
//     open() {}
//     static [(member = declareMember(state, "method", false, [void 0, log], "open"), ...)]() {}
//   })

import type * as Ast from "../../syntax/ast.js";
import type { ClassNode, Expression, Node } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import type { UniqueName } from "../../syntax/unique-names.js";
import { named, namedChild, nameGivenBy, nameValue, store } from "../function-names.js";
import type { FunctionName } from "../function-names.js";
import { replaceReferences } from "../references.js";
import { rewrite, type Site } from "../rewriter.js";
import { constantTarget } from "../targets.js";
import { expandAccessor } from "./accessors.js";
import { applications, decoratorList } from "./applications.js";
import { read, staticBlock } from "./member-builders.js";
import { initializersOf, MemberLowering } from "./members.js";
import { redirectMethodWrites } from "./private-writes.js";
import { moveStatics, stampClass } from "./statics.js";

const isDecorated = (node: ClassNode): boolean =>
  node.decorators.length > 0 ||
  node.body.body.some((member) => member.type !== "StaticBlock" && member.decorators.length > 0);

/** Inside the class its name means what the decorators made of it, and nothing until then. */
const redirectOwnName = (node: ClassNode, state: string): void => {
  const binding = node.id && node.scope!.names.get(node.id.name);
  if (!binding) return;
  replaceReferences(node, new Set(binding.references), (at, isWrite) => {
    const deadZone = build.callHelper(at, "throwUninitialised", build.literal(at, at.name));
    const value = build.logical(at, "??", [read(at, state, "final"), deadZone]);
    return isWrite ? constantTarget(at, value) : value;
  });
};

interface Decoration {
  readonly node: Ast.ClassExpression;
  readonly name: FunctionName | null;
  /** The variable that holds what `beginClass` gave. */
  readonly state: string;
  readonly members: MemberLowering;
}

/** Without class decorators, all is done in a static block that precedes the class's own. */
const decorateMembers = ({ node, name, state, members }: Decoration): Expression[] => {
  const steps = [
    build.callHelper(node, "takeClass", build.identifier(node, state), build.thisExpression(node)),
    ...members.applications,
    build.callHelper(node, "finishClass", build.identifier(node, state)),
    initializersOf(node, state, "staticInitializers"),
  ];
  node.body.body = [staticBlock(node, steps), ...members.body];
  return [named(node, name)];
};

/** Before the stamps, whose `#names` are the class's own, and so hidden from its `extends`. */
const evaluateHeritage = (node: Ast.ClassExpression, { temporary }: Site): Expression[] => {
  const { superClass } = node;
  if (superClass === null || superClass.type === "Identifier") return [];
  const parent = temporary("parent");
  node.superClass = build.identifier(superClass, parent);
  return [store(superClass, parent, superClass)];
};

const decorateClass = (
  { node, name, state, members }: Decoration,
  decorators: readonly Ast.Decorator[],
  site: Site,
): Expression[] => {
  const withState = (helper: string, ...values: Expression[]): Expression =>
    build.callHelper(node, helper, build.identifier(node, state), ...values);
  const initializers = (list: string): Expression =>
    build.callHelper(node, "runInitializers", read(node, state, list), read(node, state, "final"));

  const { body, methods, fields } = moveStatics(members.body, state, site);
  node.body.body = body;
  const heritage = methods.length + fields.length > 0 ? evaluateHeritage(node, site) : [];
  let definition = withState("takeClass", named(node, name));

  /** Puts the definition inside a stamp, and gives a maker of the steps that use the stamp. */
  const stamp = (stamped: Ast.ClassMember[]): ((helper: string) => Expression[]) => {
    if (stamped.length === 0) return () => [];
    const variable = site.temporary("Statics");
    definition = store(node, variable, stampClass(definition, stamped));
    return (helper) => [withState(helper, build.identifier(node, variable))];
  };
  const stampMethods = stamp(methods);
  const stampFields = stamp(fields);

  return [
    ...heritage,
    definition,
    ...members.applications,
    ...stampMethods("stampClass"),
    ...applications(decorators, state),
    withState("finishClass"),
    ...stampMethods("stampReplacement"),
    initializers("staticInitializers"),
    ...stampFields("stampClass"),
    initializers("extraInitializers"),
    read(node, state, "final"),
  ];
};

const lowerClass = (original: ClassNode, name: FunctionName | null, site: Site): Expression => {
  const { decorators } = original;
  const node: Ast.ClassExpression = { ...original, type: "ClassExpression", decorators: [] };
  const state = site.temporary("class");
  redirectOwnName(node, state);

  const list = decoratorList(node, decorators, site.temporary);
  const begin = build.callHelper(node, "beginClass", nameValue(node, name ?? ""), list);
  const decoration = { node, name, state, members: new MemberLowering(node, state, site) };
  const steps =
    decorators.length === 0
      ? decorateMembers(decoration)
      : decorateClass(decoration, decorators, site);
  return build.sequence(node, [store(node, state, begin), ...steps]);
};

export const lowerDecorators = (program: Ast.Program, uniqueName: UniqueName): void => {
  const givenNames = new Map<Node, FunctionName | null>();

  rewrite(program, uniqueName, {
    enter: (node, { temporary }) => {
      if (node.type === "ClassDeclaration" || node.type === "ClassExpression")
        redirectMethodWrites(node);
      const child = namedChild(node);
      if (child?.type === "ClassExpression" && child.id === null && isDecorated(child)) {
        givenNames.set(child, nameGivenBy(node, temporary));
      }
    },
    exit: (node, site) => {
      if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") return node;
      if (!isDecorated(node)) {
        node.body.body = node.body.body.flatMap<Ast.ClassMember>((member) =>
          member.type === "ClassAccessorProperty" ? expandAccessor(member, site) : [member],
        );
        return node;
      }
      const value = lowerClass(node, node.id?.name ?? givenNames.get(node) ?? null, site);
      return node.type === "ClassExpression"
        ? value
        : build.variable(node, "let", build.identifier(node.id!, node.id!.name), value);
    },
  });
};
