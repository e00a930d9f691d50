import { defineProperty, reflectDefineProperty } from "../engine/primordials.js";

const globalObject = globalThis;

const assign = (name: string, value: unknown): void => {
  // Where the program has frozen the global object, the getter stays and serves.
  const descriptor = { __proto__: null, value, writable: name !== "Goccia", configurable: true };
  reflectDefineProperty(globalObject, name, descriptor);
};

export const defineLazyGlobal = (name: string, load: () => unknown): void => {
  const get = (): unknown => {
    const value = load();
    assign(name, value);
    return value;
  };
  const set = name === "Goccia" ? undefined : (value: unknown) => assign(name, value);
  defineProperty(globalObject, name, { get, set, configurable: true });
};
