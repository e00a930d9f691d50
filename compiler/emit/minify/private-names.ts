// Shortens `#names`. One that gives a function its `name` is left alone.

import { isAnonymous } from "../../lower/function-names.js";
import type { Identifier, Program } from "../../syntax/ast.js";
import { walk } from "../../syntax/traverse.js";
import { namesExcept } from "./short-names.js";

/** Members of one name are renamed alike in every class, which keeps which hides which. */
export const shortenPrivateNames = (program: Program): void => {
  const uses = new Map<string, Identifier[]>();
  const kept = new Set<string>();
  walk(program, (node, parent) => {
    if (node.type !== "PrivateName") return;
    const { id } = node;
    if (uses.get(id.name)?.push(id) === undefined) uses.set(id.name, [id]);
    // No program can get at a private getter or setter.
    const namesFunction =
      parent?.type === "ClassPrivateMethod"
        ? parent.kind === "method"
        : parent?.type === "ClassPrivateProperty" &&
          parent.value !== null &&
          isAnonymous(parent.value);
    if (namesFunction) kept.add(id.name);
  });

  const nextName = namesExcept(kept);
  const renamed = [...uses].filter(([name]) => !kept.has(name)).map(([, found]) => found);
  for (const identifiers of renamed.toSorted((left, right) => right.length - left.length)) {
    const name = nextName();
    for (const identifier of identifiers) identifier.name = name;
  }
};
