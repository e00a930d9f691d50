import { traditionalForLoop } from "../../diagnostics/catalogue/subset.js";
import type { Span } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { contains } from "../facts/tree.js";
import { isGlobal } from "../../syntax/targets.js";
import { readCountingLoop } from "./counting-loop.js";
import type { Fixer } from "./fixer.js";
import { countsOf } from "./loop-over-counts.js";
import { overItems } from "./loop-over-items.js";

const patchesIteration = ({ tree, types }: Facts): boolean =>
  ["keys", "from", "reverse", "ceil"].some((name) => types.isPatched(name)) ||
  tree
    .all("MemberExpression")
    .some(
      (node) =>
        tree.isWritten(node) &&
        node.property.type === "MemberExpression" &&
        isGlobal(node.property.object, "Symbol"),
    );

export const forLoops: Fixer = {
  allowedBy: "traditional-for-loop",
  codes: [traditionalForLoop.code],
  fix(facts, editor, { wants }) {
    const loops = facts.tree
      .all("ForStatement")
      .filter((node) => wants(node.start))
      .flatMap((node) => readCountingLoop(facts, node) ?? []);
    if (loops.length === 0 || !facts.tree.isBuiltIn("Array") || patchesIteration(facts)) return;
    let edited: Span = { start: 0, end: 0 };
    for (const loop of loops) {
      const { node, counter } = loop;
      const closingParenthesis = editor.previousTokenEnd(node.body.start) - 1;
      const head = {
        start: (node.init ?? node).start,
        end: editor.previousTokenEnd(closingParenthesis),
      };
      // A loop in a body that has just been edited waits for the next round.
      if (contains(edited, node) || editor.mayHoldComment(head)) continue;
      const itemsHead = overItems(facts, editor, loop);
      const counts = itemsHead === null ? countsOf(facts, editor, loop) : null;
      if (itemsHead !== null) edited = node;
      if (itemsHead !== null || counts !== null)
        editor.replace(head, itemsHead ?? `const ${counter.name} of ${counts}`);
    }
  },
};
