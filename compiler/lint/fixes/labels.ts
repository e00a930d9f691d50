// A labelled jump leaves one loop or `switch` at a time: it sets a variable and breaks, and is
// made again just outside. Once every jump to a label is next to its target, the label goes.

import { label as noLabel } from "../../diagnostics/catalogue/subset.js";
import type { Node, NodeOf, Span } from "../../syntax/ast.js";
import {
  isJump,
  isLoop,
  nearestTarget,
  nodesInFrame,
  targetOfJump,
  withLabels,
  withoutLabels,
  type Jump,
} from "../facts/jumps.js";
import { addTo, contains, statementsOf, type Tree } from "../facts/tree.js";
import type { Editor } from "./editor.js";
import type { Fixer } from "./fixer.js";

type Labelled = NodeOf<"LabeledStatement">;

const keywordOf = ({ type }: Jump): string => (type === "BreakStatement" ? "break" : "continue");

const isInList = (tree: Tree, node: Node): boolean => statementsOf(tree.parentOf(node)) !== null;

/** The keyword that does a labelled jump's work without the label, if one does. */
const plainKeyword = (tree: Tree, jump: Jump, target: Node): string | null => {
  if (nearestTarget(tree, jump, jump.type) === target) return keywordOf(jump);
  // To leave the last statement of a loop's body is to go on with that loop.
  const inner = nearestTarget(tree, jump, "BreakStatement");
  if (jump.type === "BreakStatement" || inner === undefined || !("body" in target)) return null;
  const whole = withLabels(tree, inner);
  const parent = tree.parentOf(whole);
  const isLast = parent === target.body && statementsOf(parent)?.at(-1) === whole;
  return whole === target.body || isLast ? "break" : null;
};

const replaceJump = (editor: Editor, jump: Jump, text: string): void =>
  editor.replace(jump, editor.commentsIn(jump) + text);

/** A `finally` or a `catch` on the way out can call a jump off, and the variable must then not tell of it. */
const guardAgainstCancelling = (editor: Editor, attempt: NodeOf<"TryStatement">, flag: string) => {
  const { handler, finalizer } = attempt;
  if (handler !== null) editor.append(handler.body.start + 1, ` ${flag} = false;`);
  if (finalizer === null) return;
  const saved = editor.freshName(`${flag}Before`);
  const before = `{ const ${saved} = ${flag}; ${flag} = false; `;
  editor.surround(finalizer, before, ` ${flag} ||= ${saved}; }`);
};

/** Makes `jumps`, which all say the same, just after `inner` instead. */
const relay = (tree: Tree, editor: Editor, inner: Node, jumps: readonly Jump[]): void => {
  const [first] = jumps;
  const name = first.label?.name ?? "loop";
  const verb = first.type === "BreakStatement" ? "leave" : "resume";
  const flag = editor.freshName(verb + name[0].toUpperCase() + name.slice(1));
  const again = `if (${flag}) ${keywordOf(first)}${first.label === null ? "" : ` ${name}`};`;
  const isBare = isInList(tree, inner) && !tree.isAtSharedTop(inner);
  const gap = isBare ? editor.separatorAt(inner.start) : " ";
  const [before, after] = [`let ${flag} = false;${gap}`, `${gap}${again}`];
  editor.surround(inner, isBare ? before : `{ ${before}`, isBare ? after : `${after} }`);

  const attempts = new Set(
    jumps.flatMap((jump) =>
      tree
        .pathInFrame(jump)
        .filter((node) => node.type === "TryStatement" && contains(inner, node)),
    ),
  );
  for (const node of attempts)
    if (node.type === "TryStatement") guardAgainstCancelling(editor, node, flag);
  for (const jump of jumps) {
    const steps = `${flag} = true;${editor.separatorAt(jump.start)}break;`;
    replaceJump(editor, jump, isInList(tree, jump) ? steps : `{ ${flag} = true; break; }`);
  }
};

/** Only a loop or a `switch` can be left without a label. The `switch` takes the plain `break`s in it too. */
const enclose = (tree: Tree, editor: Editor, target: Node): void => {
  const passing = nodesInFrame(target)
    .filter(isJump)
    .filter((jump) => jump.type === "BreakStatement" && jump.label === null)
    .filter((jump) => !contains(target, targetOfJump(tree, jump) ?? target));
  const whole = withLabels(tree, target);
  if (passing.length > 0) relay(tree, editor, whole, passing);
  editor.surround(target, "switch (0) { default: ", " }");
};

const removeLabel = (editor: Editor, { start, body }: Labelled): void => {
  const prefix = { start, end: body.start };
  editor.replace(prefix, editor.commentsIn(prefix));
};

/** Takes one step towards removing a label. Gives false if there is none to take. */
const step = (tree: Tree, editor: Editor, node: Labelled, unsafe: boolean): boolean => {
  const target = withoutLabels(node);
  const jumps = nodesInFrame(target)
    .filter(isJump)
    .filter(({ label }) => label?.name === node.label.name);
  const far = jumps.filter((jump) => plainKeyword(tree, jump, target) === null);
  if (far.length === 0) {
    removeLabel(editor, node);
    for (const jump of jumps) replaceJump(editor, jump, `${plainKeyword(tree, jump, target)};`);
    return true;
  }
  if (!unsafe || editor.mayLackSemicolons) return false;
  if (!isLoop(target) && target.type !== "SwitchStatement") {
    enclose(tree, editor, target);
    return true;
  }
  const byInner = new Map<Node, Jump[]>();
  for (const jump of far.filter(({ type }) => type === far[0].type))
    addTo(byInner, withLabels(tree, nearestTarget(tree, jump, "BreakStatement") ?? target), jump);
  // Innermost first, since a jump that has been passed on can join those of the next loop out.
  const inners = [...byInner.keys()];
  for (const [inner, together] of byInner) {
    if (!inners.some((other) => other !== inner && contains(inner, other)))
      relay(tree, editor, inner, together);
  }
  return true;
};

export const labels: Fixer = {
  allowedBy: "label",
  codes: [noLabel.code],
  fix({ tree }, editor, { wants, unsafe }) {
    let edited: Span = { start: 0, end: 0 };
    for (const node of tree.all("LabeledStatement")) {
      // A label within one that has just been edited waits for the next round.
      if (!contains(edited, node) && wants(node.start) && step(tree, editor, node, unsafe))
        edited = node;
    }
  },
};
