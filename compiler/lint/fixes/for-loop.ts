import type { Identifier, Node, Span } from "../../syntax/ast.js";
import { keywords, strictReservedWords } from "../../syntax/lexer/tokens.js";
import type { Facts } from "../facts/facts.js";
import { contains } from "../facts/tree.js";
import { isGlobal } from "../targets.js";
import {
  integerOf,
  isCount,
  isSteadyDuring,
  longestRange,
  measuredBy,
  readCountingLoop,
  type CountingLoop,
} from "./counting-loop.js";
import type { Editor } from "./editor.js";
import type { Fixer } from "./fixer.js";

const longestList = 8;

const plus = (text: string, amount: number): string =>
  amount === 0 ? text : `${text} ${amount < 0 ? "-" : "+"} ${Math.abs(amount)}`;

const range = (length: string, first: number, step: number): string => {
  if (first === 0 && step === 1) return `Array(${length}).keys()`;
  const stride = Math.abs(step) === 1 ? "index" : `index * ${Math.abs(step)}`;
  return `Array.from({ length: ${length} }, (_, index) => ${step > 0 ? plus(stride, first) : `${first} - ${stride}`})`;
};

const constantRange = (
  { operator, step }: CountingLoop,
  first: number,
  limit: number,
): string | null => {
  const distance = (limit - first) / step;
  const length = Math.max(
    operator.endsWith("=") ? Math.floor(distance) + 1 : Math.ceil(distance),
    0,
  );
  if (length > longestRange) return null;
  if (length > longestList || (first === 0 && step === 1)) return range(`${length}`, first, step);
  return `[${Array.from({ length }, (_, index) => first + index * step).join(", ")}]`;
};

/** The counter's values as an iterable, or null if they cannot be told beforehand. */
const countsOf = (facts: Facts, editor: Editor, loop: CountingLoop): string | null => {
  const { node, operator, step, isLimitSaved } = loop;
  const [first, limit] = [integerOf(loop.first), integerOf(loop.limit)];
  if (first !== null && limit !== null) return constantRange(loop, first, limit);

  // An array's own iterator looks at its length at each step, as the test did.
  const array = measuredBy(facts, loop.limit, "array");
  if (array !== null && first === 0 && step === 1 && operator === "<" && !isLimitSaved)
    return `${array.name}.keys()`;

  if (first !== null && first >= 0 && step === 1 && isCount(facts, loop.limit)) {
    const isSteady =
      isLimitSaved ||
      loop.limit.type === "Identifier" ||
      measuredBy(facts, loop.limit, "string") !== null ||
      (array !== null && isSteadyDuring(facts, array, node));
    return isSteady
      ? range(plus(editor.textOf(loop.limit), (operator === "<=" ? 1 : 0) - first), first, 1)
      : null;
  }
  const last = loop.first;
  const isBackwards =
    step === -1 &&
    limit === (operator === ">=" ? 0 : -1) &&
    last.type === "BinaryExpression" &&
    last.operator === "-" &&
    integerOf(last.right) === 1;
  return isBackwards && isCount(facts, last.left)
    ? `[...Array(${editor.textOf(last.left)}).keys()].reverse()`
    : null;
};

/** The `array[counter]` around each use of the counter, if that is all it is used for. */
const itemReads = (
  { tree }: Facts,
  { reads, counter }: CountingLoop,
  array: Identifier,
): Node[] | null => {
  const members = reads.map((use) => tree.parentOf(use));
  const isItem = (member: Node): boolean =>
    member.type === "MemberExpression" &&
    member.object.type === "Identifier" &&
    member.object.binding === array.binding &&
    !tree.isWritten(member) &&
    !tree.isDeleted(member) &&
    tree.callOf(member) === null &&
    // In these places a member does not mean what a name would.
    !/^(?:TaggedTemplate|.*MatchPattern)/.test(tree.parentOf(member).type);
  return !counter.captured && members.length > 0 && members.every(isItem) ? members : null;
};

interface NamedLoop extends Span {
  readonly name: string;
}

const canBeDeclared = (name: string): boolean =>
  !keywords.has(name) && !strictReservedWords.has(name) && name !== "await" && name !== "eval";

const itemName = (
  editor: Editor,
  { node }: CountingLoop,
  array: string,
  taken: readonly NamedLoop[],
): string | undefined => {
  const text = editor.textOf(node);
  const singular = /^[a-z]\w+[^aisu]s$/.test(array)
    ? [array.replace(/ies$/, "y").replace(/s$/, "")]
    : [];
  return [...singular.filter(canBeDeclared), "item", "element", "entry"].find(
    (name) =>
      !new RegExp(`\\b${name}\\b`).test(text) &&
      !taken.some((outer) => outer.name === name && contains(outer, node)),
  );
};

/** Writes `for (const item of array)`, if the items are all that the body wants. */
const fixOverItems = (
  facts: Facts,
  editor: Editor,
  loop: CountingLoop,
  head: Span,
  taken: NamedLoop[],
): boolean => {
  const array = measuredBy(facts, loop.limit, "array");
  if (array === null || integerOf(loop.first) !== 0 || loop.step !== 1 || loop.operator !== "<")
    return false;
  const members = itemReads(facts, loop, array);
  const name = itemName(editor, loop, array.name, taken);
  if (
    members === null ||
    name === undefined ||
    members.some((member) => editor.mayHoldComment(member))
  )
    return false;
  if (!isSteadyDuring(facts, array, loop.node)) return false;
  editor.replace(head, `const ${name} of ${array.name}`);
  for (const member of members) editor.replace(member, name);
  taken.push({ start: loop.node.start, end: loop.node.end, name });
  return true;
};

const patchesIteration = ({ tree, types }: Facts): boolean =>
  ["keys", "from", "reverse"].some((name) => types.isPatched(name)) ||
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
  fix(facts, editor) {
    const loops = facts.tree
      .all("ForStatement")
      .flatMap((node) => readCountingLoop(facts, node) ?? []);
    if (loops.length === 0 || !facts.tree.isBuiltIn("Array") || patchesIteration(facts)) return;
    const taken: NamedLoop[] = [];
    for (const loop of loops) {
      const { node, counter } = loop;
      const head = {
        start: (node.init ?? node).start,
        end: editor.previousTokenEnd(editor.previousTokenEnd(node.body.start) - 1),
      };
      // The body of an outer loop that now goes over items has been edited, and waits for the next round.
      const isEdited = taken.some(
        (outer) => contains(outer, node) && editor.textOf(head).includes("["),
      );
      if (isEdited || editor.mayHoldComment(head) || fixOverItems(facts, editor, loop, head, taken))
        continue;
      const counts = countsOf(facts, editor, loop);
      if (counts !== null) editor.replace(head, `const ${counter.name} of ${counts}`);
    }
  },
};
