// A field's value and a static block each run in a frame of their own, as a method does.
// https://tc39.es/ecma262/#sec-runtime-semantics-classfielddefinitionevaluation

import type * as Ast from "../../../compiler/syntax/ast.js";
import type { Context } from "../context.js";
import { compileNamedByKey } from "../expressions/naming.js";
import { writtenKeyOf } from "../expressions/objects.js";
import type { Frame } from "../frame.js";
import { Closure, compileCaptures, invoke } from "../functions/closure.js";
import { Code, type Run } from "../functions/code.js";
import { bindArguments } from "../functions/parameters.js";
import { after, hoistFunctions } from "../scopes.js";
import { compileStatements } from "../statements/block.js";
import type { Node, Prepared } from "../tree.js";

/** Runs with the receiver as `this`. The key names a function that has no name of its own. */
export type Initialiser = (receiver: object, key: PropertyKey) => unknown;

type Field = Prepared<Ast.ClassField>;
type CreateInitialiser = (frame: Frame, home: object) => Initialiser;

const compileFrame = (
  { scope, start, end }: Field | Node<"StaticBlock">,
  isStatic: boolean,
  compileBody: (context: Context) => (frame: Frame, key: PropertyKey) => unknown,
  { module }: Context,
): CreateInitialiser => {
  const compile = (context: Context): Run => {
    const bind = bindArguments(scope!, [], context);
    const body = compileBody(context);
    return (frame, receiver, values) => {
      bind(frame, receiver, values, undefined);
      return body(frame, values[0] as PropertyKey);
    };
  };
  const name = isStatic ? "<static_initializer>" : "<instance_members_initializer>";
  const code = new Code(module, name, { start, end, scope }, compile);
  const captures = compileCaptures(scope);
  return (frame, home) => {
    const closure = new Closure(code, captures(frame));
    closure.home = home;
    return (receiver, key) => invoke(closure, receiver, [key], undefined);
  };
};

/** Null for a field without a value. */
export const compileInitialiser = (node: Field, outer: Context): CreateInitialiser | null => {
  const { value } = node;
  if (value === null) return null;
  const compile = (context: Context) => compileNamedByKey(value, writtenKeyOf(node), context);
  return compileFrame(node, node.static, compile, outer);
};

export const compileStaticBlock = (
  node: Node<"StaticBlock">,
  outer: Context,
): CreateInitialiser => {
  const compile = (context: Context) =>
    after(hoistFunctions(node.body, context), compileStatements(node.body, context), context);
  return compileFrame(node, true, compile, outer);
};
