import { installSymbols } from "./symbols.js";

installSymbols();

export const part = {};
