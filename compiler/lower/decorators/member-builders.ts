import type * as Ast from "../../syntax/ast.js";
import type { Expression, PrivateName, Span, Statement } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";

export type Method = Ast.ClassMethod | Ast.ClassPrivateMethod;

/** Where a member goes. */
export interface Place {
  readonly key: Expression | PrivateName;
  readonly computed: boolean;
  readonly static: boolean;
}

export const computedPlace = (key: Expression, isStatic: boolean): Place => ({
  key,
  computed: true,
  static: isStatic,
});

export const privatePlace = (at: Span, name: string, isStatic: boolean): Place => ({
  key: build.privateName(at, name),
  computed: false,
  static: isStatic,
});

const placed = ({ start, end }: Span, { key, computed, static: isStatic }: Place) => ({
  start,
  end,
  key,
  computed,
  static: isStatic,
  decorators: [],
  scope: null,
});

export const field = (at: Span, place: Place, value: Expression | null): Ast.ClassField =>
  ({
    ...placed(at, place),
    type: place.key.type === "PrivateName" ? "ClassPrivateProperty" : "ClassProperty",
    value,
  }) as Ast.ClassField;

/** A setter's parameter is named `value`. */
export const method = (
  at: Span,
  place: Place,
  kind: "method" | "get" | "set",
  body: Statement[],
): Method =>
  ({
    ...placed(at, place),
    type: place.key.type === "PrivateName" ? "ClassPrivateMethod" : "ClassMethod",
    kind,
    params: kind === "set" ? [build.identifier(at, "value")] : [],
    body: build.block(at, body),
    async: false,
    generator: false,
    textStart: at.start,
  }) as Method;

/** `constructor(parameter) { super(value); }` */
export const derivedConstructor = (
  at: Span,
  parameter: Ast.Parameter,
  value: Ast.Argument,
): Ast.ClassMethod => {
  const callee: Ast.Super = { type: "Super", start: at.start, end: at.start, binding: null };
  const place = { key: build.identifier(at, "constructor"), computed: false, static: false };
  const body = [build.expressionStatement(build.call(at, callee, [value]))];
  return {
    ...(method(at, place, "method", body) as Ast.ClassMethod),
    kind: "constructor",
    params: [parameter],
  };
};

/** As a class's own, it passes its arguments on without the array iterator, which may be patched. */
export const defaultConstructor = ({ start, end }: Span): Ast.ClassMethod => {
  const values = () => build.identifier({ start, end }, "values");
  const argument = build.callHelper({ start, end }, "argumentList", values());
  return derivedConstructor(
    { start, end },
    { type: "RestElement", start, end, argument: values() },
    { type: "SpreadElement", start, end, argument },
  );
};

export const staticBlock = ({ start, end }: Span, steps: Expression[]): Ast.StaticBlock => ({
  type: "StaticBlock",
  start,
  end,
  body: steps.map(build.expressionStatement),
  scope: null,
});

/** `variable.name` */
export const read = (at: Span, variable: string, name: string): Expression =>
  build.member(at, build.identifier(at, variable), name);

/**
 * A private method cannot be read off its class, or replaced. So it is parked: defined under
 * the symbol `slot`, where it keeps its `super` and its private names, and then taken away.
 */
export const parked = (original: Method, slot: Expression): Method =>
  ({ ...original, type: "ClassMethod", key: slot, computed: true }) as Method;

/** Takes the place of a parked method, and uses the function that `record` holds by then. */
export const forwarder = (original: Method, record: string, isStatic: boolean): Method => {
  const { key, kind } = original;
  const place = { key, computed: false, static: isStatic };
  if (kind !== "get" && kind !== "set") {
    return method(key, place, "get", [build.returnStatement(read(key, record, "value"))]);
  }
  const values = kind === "set" ? [build.identifier(key, "value")] : [];
  const receiver = build.thisExpression(key);
  const call = build.callHelper(key, "callWith", read(key, record, kind), receiver, ...values);
  return method(key, place, kind, [build.returnStatement(call)]);
};
