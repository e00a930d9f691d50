// Shares a bundle's modules out among files, so that each is in one and no root loads more than it needs.

import { evaluationOrder } from "../../modules/order.js";
import type { Units } from "./units.js";

/** An entry, or the target of an `import()`. */
export interface Root {
  readonly id: string;
  readonly isEntry: boolean;
}

export interface Chunk {
  /** Set for the file that is loaded by name. No other chunk imports that one. */
  readonly root: Root | null;
  /** In the order of their text. */
  readonly units: readonly string[];
  /** For a root's file: all the other chunks that it needs, in the order in which they must run. */
  readonly loads: readonly Chunk[];
  /** For a root's file: what stays an import, in it or in those chunks. */
  readonly externals: readonly string[];
}

/** For each root that needs a unit, the turn in which the unit runs. */
type Turns = ReadonlyMap<Root, number>;

interface Group {
  readonly turns: Turns;
  readonly units: string[];
}

const sum = ({ turns }: Group): number => [...turns.values()].reduce((left, right) => left + right);

/** For each root, its groups so that what more roots share, and so what is imported, comes first. */
const groupsByRoot = (
  turnsByRoot: ReadonlyMap<Root, ReadonlyMap<string, number>>,
): Map<Root, Group[]> => {
  const turnsByUnit = new Map<string, Map<Root, number>>();
  const keys = new Map<string, string>();
  for (const [index, [root, turns]] of [...turnsByRoot].entries()) {
    for (const [unit, turn] of turns) {
      turnsByUnit.set(unit, (turnsByUnit.get(unit) ?? new Map()).set(root, turn));
      keys.set(unit, `${keys.get(unit) ?? ""} ${index}:${turn}`);
    }
  }
  const groups = new Map<string | undefined, Group>();
  for (const [unit, turns] of turnsByUnit) {
    const group = groups.get(keys.get(unit)) ?? { turns, units: [] };
    groups.set(keys.get(unit), group);
    group.units.push(unit);
  }
  const inOrder = (root: Root): Group[] =>
    [...groups.values()]
      .filter(({ turns }) => turns.has(root))
      .toSorted(
        (left, right) =>
          (left.turns.get(root) as number) - (right.turns.get(root) as number) ||
          right.turns.size - left.turns.size ||
          sum(left) - sum(right),
      );
  return new Map([...turnsByRoot.keys()].map((root) => [root, inOrder(root)]));
};

/** Joins the groups that the same roots run one right after the other. */
const joinNeighbours = (byRoot: ReadonlyMap<Root, Group[]>): Map<Root, Group[]> => {
  const followers = new Map<Group, Set<Group | undefined>>();
  for (const groups of byRoot.values()) {
    groups.forEach((group, index) =>
      followers.set(group, (followers.get(group) ?? new Set()).add(groups[index + 1])),
    );
  }
  const joined = new Set<Group>();
  const startsRun = (groups: Group[]): Group[] => {
    const runs: Group[] = [];
    groups.forEach((group, index) => {
      const previous = groups[index - 1];
      const follows =
        followers.get(previous)?.size === 1 && previous.turns.size === group.turns.size;
      if (!follows) return void runs.push(group);
      if (!joined.has(group))
        for (const unit of group.units) runs[runs.length - 1].units.push(unit);
      joined.add(group);
    });
    return runs;
  };
  return new Map([...byRoot].map(([root, groups]) => [root, startsRun(groups)]));
};

/** `orders` has every unit of each root, externals too. */
const chunksOf = (
  byRoot: ReadonlyMap<Root, Group[]>,
  orders: ReadonlyMap<Root, readonly string[]>,
  units: Units,
): Chunk[] => {
  const shared = new Map<Group, Chunk>();
  const files = [...byRoot].map(([root, groups]): Chunk => {
    const order = orders.get(root) as readonly string[];
    const places = new Map(order.map((unit, place) => [unit, place]));
    const unitsOf = (group: Group | undefined): string[] =>
      (group?.units ?? []).toSorted(
        (left, right) => (places.get(left) as number) - (places.get(right) as number),
      );
    const own = groups.at(-1)?.turns.size === 1 ? groups.at(-1) : undefined;
    const loads = groups
      .filter((group) => group !== own)
      .map((group) => {
        const chunk = shared.get(group) ?? {
          root: null,
          units: unitsOf(group),
          loads: [],
          externals: [],
        };
        shared.set(group, chunk);
        return chunk;
      });
    return { root, units: unitsOf(own), loads, externals: order.filter(units.isExternal) };
  });
  return [...files, ...shared.values()];
};

/**
 * Each module with effects has an odd turn of its own. The others between two such share an even
 * one, since no order among them can be seen, and an inert one waits for its first user.
 */
const turnsIn = (order: readonly string[], units: Units): Map<string, number> => {
  const turns = new Map<string, number>();
  let count = 0;
  for (const unit of order) turns.set(unit, units.hasEffects(unit) ? 2 * count++ + 1 : 2 * count);
  const firstUses = new Map<string, number>();
  for (const unit of order.toReversed()) {
    const [own, firstUse] = [turns.get(unit) as number, firstUses.get(unit) ?? 0];
    const turn = firstUse > own && units.isInert(unit) ? firstUse : own;
    turns.set(unit, turn);
    for (const needed of units.needsOf(unit)) {
      firstUses.set(needed, Math.min(firstUses.get(needed) ?? Infinity, turn & ~1));
    }
  }
  return new Map([...turns].filter(([unit]) => !units.isExternal(unit) && !units.isEmpty(unit)));
};

/** Whether every chunk comes after those that it imports from. */
const isAcyclic = (chunks: readonly Chunk[], units: Units): boolean =>
  chunks
    .filter(({ root }) => root !== null)
    .every((file) => {
      const inOrder = [...file.loads, file];
      const places = new Map(
        inOrder.flatMap((chunk, place) => chunk.units.map((unit) => [unit, place])),
      );
      return [...places].every(([unit, place]) =>
        units.needsOf(unit).every((needed) => (places.get(needed) ?? 0) <= place),
      );
    });

/**
 * Chunks that a host's own order of evaluation runs as it would the modules. Null if there are
 * none, because a cycle would have to span files.
 */
export const orderedChunks = (roots: readonly Root[], units: Units): Chunk[] | null => {
  const orderOf = ({ id }: Root): string[] => {
    const needed = new Set(evaluationOrder([id], units.needsOf));
    return units.inOrderFrom([id]).filter((unit) => needed.has(unit));
  };
  const orders = new Map(roots.map((root) => [root, orderOf(root)]));
  const turns = new Map([...orders].map(([root, order]) => [root, turnsIn(order, units)]));
  const chunks = chunksOf(joinNeighbours(groupsByRoot(turns)), orders, units);
  return isAcyclic(chunks, units) ? chunks : null;
};

/** Chunks for wrapped modules. Loading one only defines them, so no order has to be kept. */
export const wrappedChunks = (roots: readonly Root[], units: Units): Chunk[] => {
  const orders = new Map(roots.map((root) => [root, units.inOrderFrom([root.id])]));
  const atOnce = (order: readonly string[]): Map<string, number> =>
    new Map(order.filter((unit) => !units.isExternal(unit)).map((unit) => [unit, 0]));
  const turns = new Map([...orders].map(([root, order]) => [root, atOnce(order)]));
  return chunksOf(groupsByRoot(turns), orders, units);
};
