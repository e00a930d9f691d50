// A class decorator may replace its class, and static fields belong on the replacement.
// So their initialisers are parked, to be run later as the instance fields of a stamp: a
// class whose constructor returns its argument. The real class is defined inside the stamp's
// body, and so shares its `#names`, whose brand checks stay the host's own.

import type * as Ast from "../../syntax/ast.js";
import type { ClassMember, Expression, Span } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { fixedKey, captureKey, named, nameValue, store } from "../function-names.js";
import type { Site } from "../rewriter.js";
import * as members from "./member-builders.js";
import { read } from "./member-builders.js";

export interface MovedStatics {
  /** What stays in the class. */
  readonly body: ClassMember[];
  /** The members of the stamp for private methods, and of the one for fields and blocks. */
  readonly methods: ClassMember[];
  readonly fields: ClassMember[];
}

export const moveStatics = (
  original: readonly ClassMember[],
  state: string,
  { temporary, uniqueName }: Site,
): MovedStatics => {
  const moved: MovedStatics = { body: [], methods: [], fields: [] };

  const park = (at: Span, name: string): { record: string; slot: Expression } => {
    const record = temporary("static");
    const values = [build.identifier(at, state), build.literal(at, name)];
    const declaration = store(at, record, build.callHelper(at, "parkMember", ...values));
    return { record, slot: build.member(at, declaration, "slot") };
  };

  /** Parks statements, after evaluating `before`, and gives the call that runs them. */
  const postpone = (at: Span, before: Expression[], body: Ast.Statement[]): Expression => {
    const { record, slot } = park(at, "<static_initializer>");
    const place = members.computedPlace(build.sequence(at, [...before, slot]), true);
    moved.body.push(members.method(at, place, "method", body));
    return build.callHelper(at, "callWith", read(at, record, "value"), build.thisExpression(at));
  };

  const moveField = (field: Ast.ClassField): void => {
    const name = captureKey(field, temporary);
    const { key, value, computed } = field;
    const body = value === null ? [] : [build.returnStatement(named(value, name))];
    const run = postpone(field, computed ? [key as Expression] : [], body);
    const place = { key: computed ? nameValue(key, name) : key, computed, static: false };
    moved.fields.push(members.field(field, place, run));
  };

  for (const member of original) {
    if (member.type === "StaticBlock") {
      const place = members.privatePlace(member, uniqueName("block"), false);
      moved.fields.push(members.field(member, place, postpone(member, [], member.body)));
    } else if (!member.static || member.type === "ClassMethod") {
      moved.body.push(member);
    } else if (member.type === "ClassPrivateMethod") {
      const { record, slot } = park(member.key, fixedKey(member.key));
      moved.body.push(members.parked(member, slot));
      moved.methods.push(members.forwarder(member, record, false));
    } else moveField(member);
  }
  return moved;
};

/** Written out, because on Node 20 a default constructor spreads with the patchable array iterator. */
const stampConstructor = (at: Span): ClassMember =>
  members.derivedConstructor(at, build.identifier(at, "target"), build.identifier(at, "target"));

/** A stamp with these members, in whose scope `inner` is evaluated. */
export const stampClass = (inner: Expression, body: ClassMember[]): Ast.ClassExpression => {
  const { start, end } = inner;
  const key = build.sequence(inner, [inner, build.literal(inner, "")]);
  const holder = members.method(inner, members.computedPlace(key, false), "method", []);
  return {
    type: "ClassExpression",
    start,
    end,
    id: null,
    superClass: build.helper(inner, "Stamp"),
    body: { type: "ClassBody", start, end, body: [holder, stampConstructor(inner), ...body] },
    decorators: [],
    scope: null,
  };
};
