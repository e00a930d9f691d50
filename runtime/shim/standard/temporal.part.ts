// Temporal, from the package `temporal-polyfill`, with every calendar.

import { Temporal, toTemporalInstant } from "temporal-polyfill/full/implementation";
import { customInspect } from "../inspect/options.js";
import { ownKeys } from "../../engine/primordials.js";
import { forEachIn } from "../../engine/lists.js";
import type { Properties } from "../support/operations.js";
import { defineHidden } from "../support/properties.js";
import { keepCalendars } from "./temporal-calendars.js";

const hooks = {
  show(this: Properties): string {
    return `${this[Symbol.toStringTag] as string} ${String(this)}`;
  },
};

// Without this, a console would show each value as an empty object.
forEachIn(ownKeys(Temporal), (name) => {
  const member = (Temporal as Properties)[name];
  if (typeof member === "function") defineHidden(member.prototype, customInspect, hooks.show);
});

keepCalendars(Temporal);

export const part = { Temporal, "Date.prototype": { toTemporalInstant } };
