// Walks over a graph of modules. None recurses, so a chain of imports may be of any length.

import { forever } from "../forever.js";

export type DependenciesOf = (id: string) => readonly string[];

/** What `roots` reach and `seen` lacks, each after its dependencies: the order of evaluation. */
export const evaluationOrder = (
  roots: Iterable<string>,
  dependenciesOf: DependenciesOf,
  seen = new Set<string>(),
): string[] => {
  const order: string[] = [];
  const path: string[] = [];
  const remaining: Iterator<string>[] = [roots[Symbol.iterator]()];
  for (const _ of forever) {
    const next = remaining[path.length].next();
    if (next.done) {
      const finished = path.pop();
      if (finished === undefined) break;
      order.push(finished);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      remaining[path.push(next.value)] = dependenciesOf(next.value).values();
    }
  }
  return order;
};

/** Those of `ids` that import themselves, directly or through others of them (Kosaraju). */
export const membersOfCycles = (
  ids: readonly string[],
  dependenciesOf: DependenciesOf,
): Set<string> => {
  const importers = new Map(ids.map((id) => [id, [] as string[]]));
  for (const id of ids) {
    for (const dependency of dependenciesOf(id)) importers.get(dependency)?.push(id);
  }
  const order = evaluationOrder(ids, (id) => importers.get(id) ?? []).toReversed();
  const within: DependenciesOf = (id) => dependenciesOf(id).filter((other) => importers.has(other));
  const seen = new Set<string>();
  return new Set(
    order.flatMap((id) => {
      const component = evaluationOrder([id], within, seen);
      return component.length > 1 || within(id).includes(id) ? component : [];
    }),
  );
};
