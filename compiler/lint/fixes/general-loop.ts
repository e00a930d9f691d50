// Any `while`, `do...while` or `for (;;)` as a for...of that never ends by itself:
//
//   init; for (const _ of forever) { if (!test) break; body; update; }
//
// It stays in the same function, so `return`, `await` and `yield` mean what they did.

import type { Binding } from "../../analysis/scope.js";
import { traditionalForLoop, whileLoop } from "../../diagnostics/catalogue/subset.js";
import type { Node, Span } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { isJump, nodesInFrame, targetOfJump, withLabels, type Jump } from "../facts/jumps.js";
import { contains, isFunction, statementsOf, type Tree } from "../facts/tree.js";
import type { Editor, Replacement } from "./editor.js";
import type { Fixer, Task } from "./fixer.js";
import { asStatement, headOf, isAlwaysTrue, negated, type OpenLoop } from "./loop-head.js";
import { Layout } from "./loop-layout.js";
import { assertAssigned, isRepeatable, narrowedBy } from "./loop-types.js";

const unreachable = 'throw new Error("Unreachable");';

const wordsIn = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];

const holdsFunction = (node: Node | null): boolean =>
  node !== null &&
  nodesInFrame(node).some((inner) => isFunction(inner) || /^Class/.test(inner.type));

/** Whether code put at the end of a block, or at its start, would run as it does outside it. */
const isTransparent = (node: Node, words: readonly string[]): boolean =>
  !("scope" in node) ||
  (node.scope?.bindings ?? []).every(({ name, kind }) => kind !== "using" && !words.includes(name));

/** Whether the code that ends a pass can be written again in front of a `continue`. */
const canPrecede = (tree: Tree, loop: OpenLoop, jump: Jump, words: readonly string[]): boolean =>
  jump.label === null &&
  tree
    .pathInFrame(jump)
    .filter((node) => contains(loop.body, node))
    .every(
      (node) =>
        isTransparent(node, words) &&
        node.type !== "TryStatement" &&
        !(node.type === "SwitchStatement" && loop.type === "DoWhileStatement"),
    );

/** Whether the head's variables can be declared beside the loop, without a block of their own. */
const canDeclareBeside = (tree: Tree, editor: Editor, whole: Node, own: readonly Binding[]) => {
  if (own.length === 0) return true;
  const parent = tree.parentOf(whole);
  if (parent.type === "SwitchCase" || tree.isAtSharedTop(whole)) return false;
  const around = tree.parentOf(parent);
  const { start, end } = isFunction(around) || around.type === "CatchClause" ? around : parent;
  const words = wordsIn(
    `${editor.text.slice(start, whole.start)} ${editor.text.slice(whole.end, end)}`,
  );
  return own.every(({ name, kind }) => kind !== "using" && !words.includes(name));
};

/** A `let` that a closure holds is made anew for each pass. Gives the variables that carry them over. */
const carriersFor = (editor: Editor, own: readonly Binding[]): Map<Binding, string> =>
  new Map(
    own
      .filter(({ kind, captured, assigned }) => kind === "let" && captured && assigned)
      .map((binding) => [
        binding,
        editor.freshName(`next${binding.name[0].toUpperCase()}${binding.name.slice(1)}`),
      ]),
  );

const renamings = (tree: Tree, carriers: ReadonlyMap<Binding, string>): Replacement[] =>
  [...carriers].flatMap(([binding, carrier]) =>
    tree.occurrencesOf(binding).map((use) => {
      const parent = tree.parentOf(use);
      const property = parent.type === "AssignmentPattern" ? tree.parentOf(parent) : parent;
      const isShorthand =
        property.type === "ObjectProperty" && property.shorthand && property.start === use.start;
      const text = isShorthand ? `${use.name}: ${carrier}` : carrier;
      return { start: use.start, end: use.start + use.name.length, text };
    }),
  );

/** TypeScript follows the flow through an arrow that is called on the spot, where `return` can be the only way out. */
const canRunInArrow = (tree: Tree, loop: OpenLoop): boolean =>
  nodesInFrame(loop).every((node) => {
    if (isJump(node)) return contains(loop, targetOfJump(tree, node) ?? tree.module.program);
    if (node.type === "VariableDeclaration")
      return node.kind !== "var" && node.kind !== "await using";
    return !/^(?:Return|Await|Yield)/.test(node.type) && !("await" in node && node.await);
  });

const rewrite = ({ tree }: Facts, editor: Editor, { helpers }: Task, loop: OpenLoop): void => {
  const whole = withLabels(tree, loop);
  const head = headOf(editor, loop);
  const [init, update] = loop.type === "ForStatement" ? [loop.init, loop.update] : [null, null];
  const own = (loop.type === "ForStatement" && loop.scope?.bindings) || [];
  const jumps = nodesInFrame(loop.body)
    .filter(isJump)
    .filter((jump) => targetOfJump(tree, jump) === loop);
  const breaks = jumps.filter(({ type }) => type === "BreakStatement");
  const continues = jumps.filter(({ type }) => type === "ContinueStatement");
  const test = isAlwaysTrue(loop.test) ? null : loop.test;

  const isEndless = test === null && breaks.length === 0;
  const narrowed = tree.isTypeScript && !isEndless ? narrowedBy(tree, loop) : [];
  const isInArrow = narrowed.length > 0 && canRunInArrow(tree, loop);
  const leave = isInArrow ? "return;" : "break;";
  const exitIf = (guard: string): string[] =>
    test === null || head.test === null
      ? []
      : [
          `if (${guard}${guard ? `!(${editor.textOf(head.test)})` : negated(editor, test, head.test)}) ${leave}`,
        ];

  const carriers = carriersFor(editor, own);
  const renamed = renamings(tree, carriers);
  const statementOf = (span: Span | null, edits: readonly Replacement[] = []): string[] =>
    span === null ? [] : [asStatement(editor.textWith(span, edits))];
  const isWrittenOutside = (binding: Binding): boolean =>
    binding.references.some((use) => tree.isWritten(use) && !(update && contains(update, use)));
  const saves = (needed: (binding: Binding) => boolean): string[] =>
    [...carriers]
      .filter(([binding]) => needed(binding))
      .map(([{ name }, next]) => `${next} = ${name};`);

  // What comes between two passes is written at the end of the body and before each `continue`,
  // or, where that would not mean the same, at the start of every pass but the first.
  const isTestedLast = loop.type === "DoWhileStatement";
  const ending = isTestedLast
    ? exitIf("")
    : [...saves(isWrittenOutside), ...statementOf(head.update, renamed)];
  const words = wordsIn(ending.join(" "));
  const isCopyable =
    !holdsFunction(isTestedLast ? test : update) && !/`|\/[/*]/.test(ending.join());
  const isAtStart =
    ending.length > 0 &&
    ((carriers.size > 0 && holdsFunction(update)) ||
      !continues.every((jump) => isCopyable && canPrecede(tree, loop, jump, words)));
  const started = isAtStart ? editor.freshName("hasStarted") : "";

  const isInitRenamed = !holdsFunction(init);
  const typeOf = ({ identifier }: Binding): string =>
    identifier?.declaredType === undefined ? "" : `: ${identifier.declaredType}`;
  // At the start of a pass the last one's variables are out of reach, so a closure reads them.
  const carry = ([binding, next]: [Binding, string]): string[] => {
    const { name } = binding;
    if (isAtStart)
      return [`let ${name}${typeOf(binding)} = ${next}();`, `${next} = () => ${name};`];
    return [`${isWrittenOutside(binding) ? "let" : "const"} ${name}${typeOf(binding)} = ${next};`];
  };
  const before = [
    ...statementOf(head.init, isInitRenamed && !isAtStart ? renamed : []),
    ...[...carriers].flatMap(([binding, next]) => {
      if (isAtStart) return [`let ${next} = ()${typeOf(binding)} => ${binding.name};`];
      return isInitRenamed ? [] : [`let ${next}${typeOf(binding)} = ${binding.name};`];
    }),
    ...(isAtStart ? [`let ${started} = false;`] : []),
  ];
  const resumption = isTestedLast
    ? exitIf(`${started} && `)
    : statementOf(head.update).map((statement) => `if (${started}) ${statement}`);
  const opening = [
    ...[...carriers].flatMap(carry),
    ...(isAtStart ? [...resumption, `${started} = true;`] : []),
    ...(isTestedLast ? [] : exitIf("")),
  ];
  const last = statementsOf(loop.body)?.at(-1) ?? loop.body;
  const closing = isAtStart || /^(?:Return|Throw|Break|Continue)/.test(last.type) ? [] : ending;

  const canRetest =
    narrowed.length > 0 && !isInArrow && breaks.length === 0 && test && isRepeatable(tree, test);
  const after = [
    ...(isInArrow || (tree.isTypeScript && isEndless) ? [unreachable] : []),
    ...(canRetest && head.test ? [`if (${editor.textOf(head.test)}) ${unreachable}`] : []),
  ];
  if (!isInArrow) for (const binding of narrowed) assertAssigned(tree, editor, loop, binding);

  const isBare =
    before.length + after.length === 0 ||
    (statementsOf(tree.parentOf(whole)) !== null &&
      !(isAtStart && tree.isAtSharedTop(whole)) &&
      canDeclareBeside(tree, editor, whole, own));
  const layout = new Layout(tree, editor, whole, isInArrow || !isBare);
  const edits = [
    ...(isAtStart || ending.length === 0 ? [] : continues).map((jump) =>
      layout.inPlaceOf(jump, [...ending, "continue;"]),
    ),
    ...(isInArrow ? breaks : []).map((jump) => layout.inPlaceOf(jump, [leave])),
  ];
  const isMerged = isTransparent(loop.body, wordsIn([...opening, ...closing].join(" ")));
  const mentioned = wordsIn(editor.textOf(loop).replaceAll("const _ of", ""));
  const unused = mentioned.includes("_") ? editor.freshName("_") : "_";
  const labels = editor.text.slice(whole.start, loop.start);
  const body = layout.loopBody(opening, loop.body, isMerged, edits, closing);
  const statements = [
    ...before,
    `${labels}for (const ${unused} of ${helpers.use("forever")}) ${body}`,
    ...after,
  ];
  const kept = [head.init, test && head.test, head.update, loop.body];
  const text = layout.statements(statements);
  editor.replace(whole, editor.commentsIn(loop, kept) + (isInArrow ? `(() => ${text})();` : text));
};

const rewriteAll = (facts: Facts, editor: Editor, task: Task, loops: readonly OpenLoop[]): void => {
  if (!task.unsafe || editor.mayLackSemicolons) return;
  const { tree } = facts;
  let edited = Infinity;
  // Inner loops go first, and one that holds a loop that has just been edited waits for the next round.
  // So does any before it in TypeScript, whose repair may mark a name in the code that follows.
  for (const loop of loops.toSorted((left, right) => right.start - left.start)) {
    const frame = tree.pathInFrame(loop).at(-1) ?? loop;
    if (edited < (tree.isTypeScript ? frame : loop).end || !task.wants(loop.start)) continue;
    rewrite(facts, editor, task, loop);
    edited = loop.start;
  }
};

export const generalForLoops: Fixer = {
  allowedBy: "traditional-for-loop",
  codes: [traditionalForLoop.code],
  fix: (facts, editor, task) => rewriteAll(facts, editor, task, facts.tree.all("ForStatement")),
};

export const whileLoops: Fixer = {
  allowedBy: "while-loops",
  codes: [whileLoop.code],
  fix: (facts, editor, task) =>
    rewriteAll(facts, editor, task, facts.tree.all("WhileStatement", "DoWhileStatement")),
};
