import type { Machine } from "./machine.js";
export const primeDispatch = (_machine: Machine): void => {};
