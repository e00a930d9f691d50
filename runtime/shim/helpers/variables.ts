// What a variable does by itself, for variables that a transform has had to replace.

import { assignmentToConstant, beforeInitialization } from "./messages.js";

export interface Target {
  value: unknown;
}

export const constantTarget = (current: unknown): Target => ({
  get value() {
    return current;
  },
  set value(_) {
    throw assignmentToConstant();
  },
});

export const mutableTarget = (read: () => unknown, write: (value: unknown) => void): Target => ({
  get value() {
    return read();
  },
  set value(value) {
    write(value);
  },
});

export const throwUninitialised = (name: string): never => {
  throw beforeInitialization(name);
};
