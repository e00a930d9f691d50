// The tree-walker's half outside the realm: it turns a checked module into `PreparedModule`.

import type { Binding, Scope } from "../../compiler/analysis/scope.js";
import type { CheckedModule } from "../../compiler/module.js";
import type { Node } from "../../compiler/syntax/ast.js";
import { positionOf } from "../../compiler/syntax/position.js";
import { childKeys } from "../../compiler/syntax/traverse.js";
import { FrameLayout } from "./layout.js";
import type { Layout, Notes } from "./tree.js";

type Copy = Record<string, unknown> & { -readonly [Key in keyof Notes]: Notes[Key] };

const isSuspension = (node: Node): boolean =>
  node.type === "AwaitExpression" ||
  node.type === "YieldExpression" ||
  (node.type === "ForOfStatement" && node.await) ||
  (node.type === "VariableDeclaration" && node.kind === "await using");

/** The children of a function or a field that belong to the frame around it. */
const isOutsideFrame = (node: Node, key: string): boolean =>
  key === "key" || key === "decorators" || (key === "id" && node.type === "FunctionDeclaration");

/** What `super` needs besides its own binding. */
const companionOf = ({ scope }: Binding, name: string): Binding =>
  scope.bindings.find((binding) => binding.kind === "implicit" && binding.name === name)!;

export const prepareModule = ({ program, file, options }: CheckedModule): string => {
  const copy = (node: Node, outer: FrameLayout | null, inAsyncGenerator: boolean): Copy => {
    const scope: Scope | null = "scope" in node ? node.scope : null;
    const opensFrame = scope !== null && scope.frame === scope;
    const inner = opensFrame ? new FrameLayout(scope, outer, options.strictTypes) : outer!;
    const awaitsReturn = opensFrame ? "generator" in node && node.generator && node.async : inAsyncGenerator;
    const result: Copy = {
      ...node,
      position: positionOf(node, file.text),
      suspends: isSuspension(node) || (awaitsReturn && node.type === "ReturnStatement"),
    };

    for (const key of childKeys[node.type]) {
      const isOutside = opensFrame && isOutsideFrame(node, key);
      const copyChild = (child: Node | null): Copy | null => {
        if (child === null) return null;
        const copied = copy(child, isOutside ? outer : inner, awaitsReturn);
        if (isOutside || !opensFrame || outer === null) result.suspends ||= copied.suspends;
        return copied;
      };
      const child = result[key] as Node | null | (Node | null)[];
      result[key] = Array.isArray(child) ? child.map(copyChild) : copyChild(child);
    }

    if ("binding" in node && node.binding !== null) result.binding = inner.variableOf(node.binding);
    if (node.type === "Super") {
      result.thisVariable = inner.variableOf(companionOf(node.binding!, "this"));
    } else if (node.type === "CallExpression" && node.callee.type === "Super") {
      const newTarget = inner.variableOf(companionOf(node.callee.binding!, "new.target"));
      (result.callee as Copy).newTargetVariable = newTarget;
    } else if (node.type === "NumericLiteral" && !Number.isFinite(node.value)) {
      // JSON has no infinity.
      result.value = `${node.value}`;
    }
    if (scope !== null) {
      const variables = scope.bindings.map((binding) => inner.variableOf(binding));
      const { size, captures } = opensFrame ? inner : { size: 0, captures: [] };
      result.scope = { variables, size, captures } satisfies Layout;
    }
    return result;
  };

  const { text, lineStarts } = file;
  return JSON.stringify({ program: copy(program, null, false), text, lineStarts });
};
