// A child that the command started before it knew its jobs waits here for the first pool.

import type { Child } from "./child.js";

const offered: Child[] = [];

export const offerChild = (child: Child): void => void offered.push(child);

export const takeOfferedChildren = (): Child[] => offered.splice(0);
