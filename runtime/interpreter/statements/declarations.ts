import { mapList } from "../../engine/lists.js";
import { compileClass } from "../classes/class.js";
import { doNothing, type Execute } from "../completion.js";
import type { Context, Evaluate, Store } from "../context.js";
import { compileNamed, compileNamedBy } from "../expressions/naming.js";
import { compileTarget } from "../patterns.js";
import type { Node, Variable } from "../tree.js";
import { defineVariable } from "../variables.js";
import { sequence } from "./block.js";
import { addingResource, isUsing } from "./using.js";

type Declaration = Node<"VariableDeclaration">;

const storing =
  (store: Store, value: Evaluate): Execute =>
  (frame) =>
    void store(frame, value(frame));

/** Gives a declarator's names their values. */
export const compileBinding = (
  declaration: Declaration,
  { id, init }: Node<"VariableDeclarator">,
  context: Context,
): Store => {
  const mode = declaration.kind === "var" ? "assign" : "define";
  const store = compileTarget(id, mode, init, context);
  return isUsing(declaration) ? addingResource(declaration, id, store, context) : store;
};

/** https://tc39.es/ecma262/#sec-declarations-and-the-variable-statement */
export const compileVariables = (node: Declaration, context: Context): Execute =>
  sequence(
    mapList(node.declarations, (declarator) => {
      const { id, init } = declarator;
      if (init !== null) {
        const store = compileBinding(node, declarator, context);
        return storing(store, compileNamedBy(id, init, context));
      }
      if (node.kind === "var") return doNothing;
      const { binding } = id as Node<"Identifier">;
      return storing(defineVariable(binding!, context), doNothing);
    }),
    context,
  );

export const compileClassDeclaration = (
  node: Node<"ClassDeclaration">,
  variable: Variable,
  context: Context,
): Execute =>
  storing(
    defineVariable(variable, context),
    compileClass(node, node.id?.name ?? "default", context),
  );

/** https://tc39.es/ecma262/#sec-exports-runtime-semantics-evaluation */
export const compileDefaultExport = (
  { declaration, binding }: Node<"ExportDefaultDeclaration">,
  context: Context,
): Execute => {
  if (declaration.type === "FunctionDeclaration") return doNothing;
  if (declaration.type === "ClassDeclaration") {
    return compileClassDeclaration(declaration, binding!, context);
  }
  return storing(defineVariable(binding!, context), compileNamed(declaration, "default", context));
};
