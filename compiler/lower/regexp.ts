// A literal that the host rejects would fail its whole module, so it is built at run time,
// where the shim can rewrite it.

import * as build from "../syntax/builders.js";
import type { Lowering } from "./rewriter.js";

/** A modifier group, a named group, whose name may repeat, a Unicode property, or the `v` flag. */
const recentSyntax = /\(\?[ims-]|\(\?<[^=!]|\\[pP]\{/;

export const regexps: Lowering = {
  exit: (node) => {
    if (node.type !== "RegExpLiteral") return node;
    const { pattern, flags } = node;
    if (!recentSyntax.test(pattern) && !flags.includes("v")) return node;
    const texts = [pattern, flags].map((text) => build.literal(node, text));
    return build.callHelper(node, "createRegExp", ...texts);
  },
};
