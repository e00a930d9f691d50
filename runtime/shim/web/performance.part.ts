// https://w3c.github.io/hr-time/

import { environment } from "../environment.js";
import { createObject } from "../../engine/primordials.js";
import { nameInterface } from "../support/properties.js";

const { host, lifecycle, settings } = environment;

/** A bundle reads its host's clock. */
const clock = host === null ? globalThis.performance : null;

const readOrigin = (): number => {
  if (clock !== null) return clock.timeOrigin ?? Date.now() - clock.now();
  return settings.deterministic ? 0 : host!.operate("timeOrigin");
};

const timeOrigin = readOrigin();

const requireInstance = (receiver: unknown): void => {
  if (receiver !== performance) throw new TypeError("The receiver is not a Performance");
};

class Performance {
  constructor() {
    throw new TypeError("Illegal constructor");
  }

  get timeOrigin(): number {
    requireInstance(this);
    return timeOrigin;
  }

  now(): number {
    requireInstance(this);
    return clock === null ? lifecycle!.now() : clock.now();
  }

  toJSON(): { timeOrigin: number } {
    requireInstance(this);
    return { timeOrigin };
  }
}

nameInterface(Performance, "Performance");

const performance: Performance = createObject(Performance.prototype);

export const part = { Performance, performance };
