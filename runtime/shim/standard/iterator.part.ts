import { installIterator } from "./iterator.js";

installIterator();

export const part = {};
