import type { Node } from "./ast.js";
import { walk } from "./traverse.js";

/** Gives a name, built on `hint`, that is used nowhere else. It serves as a `#name` too. */
export type UniqueName = (hint: string) => string;

export const uniqueNamesFor = (root: Node): UniqueName => {
  const taken = new Set<string>();
  walk(root, (node) => {
    if (node.type === "Identifier") taken.add(node.name);
    else if (node.type === "PrivateName") taken.add(node.id.name);
  });

  const counts = new Map<string, number>();
  const uniqueName: UniqueName = (hint) => {
    const count = (counts.get(hint) ?? 0) + 1;
    counts.set(hint, count);
    const name = `${hint}$${count}`;
    return taken.has(name) ? uniqueName(hint) : name;
  };
  return uniqueName;
};
