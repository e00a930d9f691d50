import { installSymbols } from "../standard/symbols.js";

/** A bundle, or a user of `goccia/runtime`, may run on a host that lacks these. */
const wellKnown = (name: string): symbol => {
  installSymbols();
  return (Symbol as unknown as Record<string, symbol>)[name];
};

export const disposeSymbol = /* @__PURE__ */ wellKnown("dispose");
export const asyncDisposeSymbol = /* @__PURE__ */ wellKnown("asyncDispose");
export const metadataSymbol = /* @__PURE__ */ wellKnown("metadata");
export const customMatcherSymbol = /* @__PURE__ */ wellKnown("customMatcher");
