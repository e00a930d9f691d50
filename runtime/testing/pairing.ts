// Pairs the members of two sets or maps.

import { everyIn, forEachIn, mapList } from "../engine/lists.js";
import { mapGet, mapSet, NativeMap } from "../engine/primordials.js";

/**
 * An asymmetric matcher may fit several members, so an earlier pair gives way where that helps:
 * https://en.wikipedia.org/wiki/Maximum_cardinality_matching#Algorithms_for_bipartite_graphs
 */
export const sameInAnyOrder = <Member>(
  received: Member[],
  expected: Member[],
  compare: (received: Member, expected: Member) => boolean,
  keyOf: (member: Member) => unknown,
): boolean => {
  if (received.length !== expected.length) return false;
  const places = new NativeMap<unknown, number>();
  forEachIn(received, (member, place) => mapSet(places, keyOf(member), place));
  const partners = mapList(received, () => -1);
  const triedFor = mapList(received, () => -1);

  const pairUp = (index: number, root: number): boolean => {
    const fits = (place: number): boolean => compare(received[place], expected[index]);
    const take = (place: number): boolean => ((partners[place] = index), true);
    // The same key, or else the same position, mostly fits, and trying that first keeps it linear.
    const likely = mapGet(places, keyOf(expected[index])) ?? index;
    if (partners[likely] < 0 && fits(likely)) return take(likely);
    for (let place = 0; place < received.length; place++)
      if (partners[place] < 0 && fits(place)) return take(place);
    for (let place = 0; place < received.length; place++) {
      if (partners[place] < 0 || triedFor[place] === root || !fits(place)) continue;
      triedFor[place] = root;
      if (pairUp(partners[place], root)) return take(place);
    }
    return false;
  };
  return everyIn(
    mapList(expected, (_, index) => index),
    (index) => pairUp(index, index),
  );
};
