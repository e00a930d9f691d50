// Renames variables. One that gives a function or a class a `name` that can be seen is left alone.

import type { Binding, Scope } from "../../analysis/scope.js";
import { forever } from "../../forever.js";
import { isAnonymous, namedChild } from "../../lower/function-names.js";
import type { CheckedModule } from "../../module.js";
import type { Identifier, Node } from "../../syntax/ast.js";
import { walk } from "../../syntax/traverse.js";

/** The variables of one name in one frame. Renaming them alike keeps which hides which. */
interface Group {
  readonly identifiers: Identifier[];
  /** Whether it gives a function a name that would be seen if the function were. */
  namesFunction: boolean;
  /** Whether anything is done with its value but to call it. */
  escapes: boolean;
  isKept: boolean;
}

/** Whether the function that this identifier names must keep its name in stack traces. */
export type ShowsInTraces = (identifier: Identifier) => boolean;

const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ$_";

/** The words that a name of up to four letters, which is over eight million names, could be. */
const shortKeywords = "do if in for let new try var case else enum eval null this true void with";

const nameNumbered = (index: number): string =>
  letters[index % letters.length] +
  (index < letters.length ? "" : nameNumbered(Math.floor(index / letters.length) - 1));

/** Gives the shortest names in turn. */
export const namesExcept = (taken: ReadonlySet<string>): (() => string) => {
  let index = 0;
  return () => {
    for (const _ of forever) if (!taken.has(nameNumbered(index++))) break;
    return nameNumbered(index - 1);
  };
};

const namesAFunction = ({ kind }: Binding, node: Node, parent: Node | null): boolean => {
  if (kind === "function" || kind === "class" || kind === "own-name") return true;
  const value = parent && namedChild(parent);
  return value !== null && value !== node && isAnonymous(value);
};

const groupsOf = (
  { program }: CheckedModule,
  showsInTraces: ShowsInTraces,
): Map<Scope, Map<string, Group>> => {
  const frames = new Map<Scope, Map<string, Group>>();
  walk(program, (node, parent) => {
    if (node.type !== "Identifier" || node.binding === null) return;
    const { binding } = node;
    const groups = frames.get(binding.scope.frame) ?? new Map<string, Group>();
    frames.set(binding.scope.frame, groups);
    const group = groups.get(node.name) ?? {
      identifiers: [],
      namesFunction: false,
      escapes: false,
      isKept: false,
    };
    groups.set(node.name, group);
    group.identifiers.push(node);
    const isCalled = parent?.type === "CallExpression" && parent.callee === node;
    group.escapes ||= binding.exported || (!isCalled && node !== binding.identifier);
    if (namesAFunction(binding, node, parent)) {
      group.namesFunction = true;
      const isValue = binding.kind === "own-name" || binding.kind === "class";
      group.escapes ||= isValue || showsInTraces(node);
    }
    group.isKept ||= binding.kind === "implicit" || (group.namesFunction && group.escapes);
  });
  return frames;
};

/**
 * A frame's groups are numbered after those of the frames around it, so frames side by side share
 * numbers and nested ones never do. The most used numbers get the shortest names.
 */
export const shortenNames = (module: CheckedModule, showsInTraces: ShowsInTraces): void => {
  const frames = groupsOf(module, showsInTraces);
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

  const nextName = namesExcept(taken);
  for (const identifiers of [...numbered.values()].toSorted((a, b) => b.length - a.length)) {
    const name = nextName();
    for (const identifier of identifiers) identifier.name = name;
  }
};
