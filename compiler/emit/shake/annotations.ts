// The comments by which an author vouches that a call has no effect.
// https://github.com/javascript-compiler-hints/compiler-notations-spec

import type { CheckedModule } from "../../module.js";
import type { Node } from "../../syntax/ast.js";
import { declaredIdentifiers, isDeclaration } from "../../syntax/bound-names.js";
import { walk } from "../../syntax/traverse.js";

export interface Annotations {
  /** Those marked `@__PURE__`. */
  readonly pureCalls: ReadonlySet<Node>;
  /** The top-level variables whose functions are marked `@__NO_SIDE_EFFECTS__`. */
  readonly pureFunctions: ReadonlySet<string>;
}

const gap = /(?:[\s(]|\/\/.*|\/\*[^]*?\*\/)/uy;

/** Each offset at which the code after such a comment may be said to start. */
const offsetsAfter = ({ comments, file }: CheckedModule, mark: RegExp): Set<number> => {
  const offsets = new Set(comments.filter(({ value }) => mark.test(value)).map(({ end }) => end));
  // It grows while it is read.
  for (const offset of offsets) {
    gap.lastIndex = offset;
    if (gap.test(file.text)) offsets.add(gap.lastIndex);
  }
  return offsets;
};

const pureCallsOf = (module: CheckedModule): Set<Node> => {
  const offsets = offsetsAfter(module, /[@#]__PURE__/u);
  const calls = new Set<Node>();
  if (offsets.size === 0) return calls;
  walk(module.program, (node) => {
    // What a function does when it runs is never dropped.
    if ("params" in node) return false;
    // In `a().b()` the mark is for the whole, which comes first.
    const isCall = node.type === "CallExpression" || node.type === "NewExpression";
    if (isCall && offsets.delete(node.start)) calls.add(node);
    return true;
  });
  return calls;
};

const pureFunctionsOf = (module: CheckedModule): Set<string> => {
  const offsets = offsetsAfter(module, /[@#]__NO_SIDE_EFFECTS__/u);
  const isMarked = (...nodes: (Node | null)[]): boolean =>
    nodes.some((node) => node !== null && offsets.has(node.start));

  const namesIn = (statement: Node): string[] => {
    const node = "declaration" in statement ? statement.declaration : statement;
    if (statement.type === "ExportDefaultDeclaration") {
      return isMarked(statement, node) && statement.binding ? [statement.binding.name] : [];
    }
    if (!isDeclaration(node)) return [];
    if (node.type !== "VariableDeclaration") {
      return isMarked(statement, node) ? declaredIdentifiers(node).map(({ name }) => name) : [];
    }
    return node.declarations.flatMap(({ id, init }, index) =>
      id.type === "Identifier" && (isMarked(init) || (index === 0 && isMarked(statement, node)))
        ? [id.name]
        : [],
    );
  };
  return new Set(offsets.size === 0 ? [] : module.program.body.flatMap(namesIn));
};

/** Call it before the module is lowered, which makes calls of its own at the same places. */
export const annotationsOf = (module: CheckedModule): Annotations => ({
  pureCalls: pureCallsOf(module),
  pureFunctions: pureFunctionsOf(module),
});
