// The tree-walker's half outside the realm: it copies a checked module into the form of `tree.ts`.

import type { Binding, Scope } from "../../compiler/analysis/scope.js";
import type { CheckedModule } from "../../compiler/module.js";
import type { Node } from "../../compiler/syntax/ast.js";
import { positionOf } from "../../compiler/syntax/position.js";
import { childKeys } from "../../compiler/syntax/traverse.js";
import { FrameLayout } from "./layout.js";
import { PayloadWriter } from "./payload.js";

type Copy = Record<string, unknown> & { suspends: boolean };

const isSuspension = (node: Node, frame: FrameLayout): boolean =>
  node.type === "AwaitExpression" ||
  node.type === "YieldExpression" ||
  (node.type === "ForOfStatement" && node.await) ||
  (node.type === "VariableDeclaration" && node.kind === "await using") ||
  (node.type === "ReturnStatement" && frame.isAsyncGenerator);

/** The children of a function or a field that belong to the frame around it. */
const staysOutside = (node: Node, key: string): boolean =>
  key === "key" || key === "decorators" || (key === "id" && node.type === "FunctionDeclaration");

/** What `super` needs besides its own binding. */
const companionOf = ({ scope }: Binding, name: string): Binding =>
  scope.bindings.find((binding) => binding.kind === "implicit" && binding.name === name)!;

/** Turns what the node says of bindings into places in its frame. */
const placeVariables = (node: Node, copy: Copy, frame: FrameLayout): void => {
  if ("binding" in node && node.binding !== null) copy.binding = frame.variableOf(node.binding);
  if (node.type === "Super") {
    copy.thisVariable = frame.variableOf(companionOf(node.binding!, "this"));
  } else if (node.type === "CallExpression" && node.callee.type === "Super") {
    const newTarget = companionOf(node.callee.binding!, "new.target");
    (copy.callee as Copy).newTargetVariable = frame.variableOf(newTarget);
  }
};

export const prepareModule = ({ program, file, options }: CheckedModule): string => {
  const { text, lineStarts } = file;
  const writer = new PayloadWriter();

  const copyNode = (node: Node, outer: FrameLayout | null): Copy => {
    const scope: Scope | null = "scope" in node ? node.scope : null;
    const opensFrame = scope !== null && scope.frame === scope;
    const frame = opensFrame ? new FrameLayout(scope, outer, options.strictTypes) : outer!;
    // Keys after a spread would give each copy a layout of its own, which is slow on Node 20.
    const copy: Copy = {
      position: positionOf(node, text),
      suspends: isSuspension(node, frame),
      ...node,
    };

    for (const key of childKeys[node.type]) {
      const owner = opensFrame && staysOutside(node, key) ? outer : frame;
      const copyChild = (child: Node | null): Copy | null => {
        const copied = child && copyNode(child, owner);
        if (copied?.suspends && (owner === outer || node.type === "Program")) copy.suspends = true;
        return copied;
      };
      const child = copy[key] as Node | null | (Node | null)[];
      copy[key] = Array.isArray(child) ? child.map(copyChild) : copyChild(child);
    }

    placeVariables(node, copy, frame);
    if (scope !== null) copy.scope = frame.layoutOf(scope);
    if (scope?.kind === "function") copy.body = writer.setAside(copy.body);
    // JSON has no infinity.
    if (node.type === "NumericLiteral" && node.value === Infinity) copy.value = "Infinity";
    return copy;
  };

  return writer.finish({ program: copyNode(program, null), text, lineStarts });
};
