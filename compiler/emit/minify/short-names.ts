// Renames variables. One that gives a function or a class its `name` is left alone.

import type { Binding, Scope } from "../../analysis/scope.js";
import { forever } from "../../forever.js";
import { isAnonymous, namedChild } from "../../lower/function-names.js";
import type { CheckedModule } from "../../module.js";
import type { Identifier, Node } from "../../syntax/ast.js";
import { walk } from "../../syntax/traverse.js";

/** The variables of one name in one frame. Renaming them alike keeps which hides which. */
interface Group {
  readonly identifiers: Identifier[];
  isKept: boolean;
}

const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ$_";

/** The words that a name of up to four letters, which is over eight million names, could be. */
const shortKeywords = "do if in for let new try var case else enum eval null this true void with";

const nameNumbered = (index: number): string =>
  letters[index % letters.length] +
  (index < letters.length ? "" : nameNumbered(Math.floor(index / letters.length) - 1));

const namesAFunction = ({ kind }: Binding, node: Node, parent: Node | null): boolean => {
  if (kind === "function" || kind === "class" || kind === "own-name") return true;
  const value = parent && namedChild(parent);
  return value !== null && value !== node && isAnonymous(value);
};

const groupsOf = ({ program }: CheckedModule): Map<Scope, Map<string, Group>> => {
  const frames = new Map<Scope, Map<string, Group>>();
  walk(program, (node, parent) => {
    if (node.type !== "Identifier" || node.binding === null) return;
    const { binding } = node;
    const groups = frames.get(binding.scope.frame) ?? new Map<string, Group>();
    frames.set(binding.scope.frame, groups);
    const group = groups.get(node.name) ?? { identifiers: [], isKept: false };
    groups.set(node.name, group);
    group.identifiers.push(node);
    group.isKept ||= binding.kind === "implicit" || namesAFunction(binding, node, parent);
  });
  return frames;
};

/**
 * A frame's groups are numbered after those of the frames around it, so frames side by side share
 * numbers and nested ones never do. The most used numbers get the shortest names.
 */
export const shortenNames = (module: CheckedModule): void => {
  const frames = groupsOf(module);
  const taken = new Set([...shortKeywords.split(" "), ...module.globals.keys()]);
  const firstNumberOf = ({ parent }: Scope): number =>
    parent === null ? 0 : firstNumberOf(parent.frame) + (frames.get(parent.frame)?.size ?? 0);

  const numbered = new Map<number, Identifier[]>();
  for (const [frame, groups] of frames) {
    let number = firstNumberOf(frame);
    for (const [name, { identifiers, isKept }] of groups) {
      if (isKept) {
        taken.add(name);
        continue;
      }
      const sharing = numbered.get(number) ?? [];
      numbered.set(number++, sharing);
      for (const identifier of identifiers) sharing.push(identifier);
    }
  }

  let index = 0;
  const nextName = (): string => {
    for (const _ of forever) if (!taken.has(nameNumbered(index++))) break;
    return nameNumbered(index - 1);
  };
  for (const identifiers of [...numbered.values()].toSorted((a, b) => b.length - a.length)) {
    const name = nextName();
    for (const identifier of identifiers) identifier.name = name;
  }
};
