// `for (const item of array)`, for a loop whose body wants only the items.

import type { Identifier, Node } from "../../syntax/ast.js";
import { keywords, strictReservedWords } from "../../syntax/lexer/tokens.js";
import type { Facts } from "../facts/facts.js";
import { integerOf, isSteadyDuring, measuredBy, type CountingLoop } from "./counting-loop.js";
import type { Editor } from "./editor.js";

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

const canBeDeclared = (name: string): boolean =>
  !keywords.has(name) && !strictReservedWords.has(name) && name !== "await" && name !== "eval";

/** A name that the loop does not use yet. */
const itemName = (editor: Editor, { node }: CountingLoop, array: string): string | undefined => {
  const text = editor.textOf(node);
  const singular = /^[a-z]\w+[^aisu]s$/.test(array)
    ? [array.replace(/ies$/, "ys").slice(0, -1)]
    : [];
  return [...singular.filter(canBeDeclared), "item", "element", "entry"].find(
    (name) => !new RegExp(`\\b${name}\\b`).test(text),
  );
};

/** Moves a first statement `const item = array[counter];` into the head, and gives its `const item`. */
const takeDeclaration = (
  editor: Editor,
  { node }: CountingLoop,
  array: Identifier,
  member: Node,
): string | null => {
  const [first] = node.body.type === "BlockStatement" ? node.body.body : [];
  if (first?.type !== "VariableDeclaration" || !/^(?:const|let)$/.test(first.kind)) return null;
  const [{ id, init }, ...others] = first.declarations;
  if (id.type !== "Identifier" || init !== member || others.length > 0 || id.name === array.name)
    return null;
  const isBare =
    editor.textOf(first).replace(/\s/g, "") === `${first.kind}${id.name}=${editor.textOf(member)};`;
  if (!isBare) return null;
  editor.removeWithLine(first);
  return `${first.kind} ${id.name}`;
};

/** Edits the body and gives the new head, or gives null and edits nothing. */
export const overItems = (facts: Facts, editor: Editor, loop: CountingLoop): string | null => {
  const array = measuredBy(facts, loop.limit, "array");
  if (array === null || integerOf(loop.first) !== 0 || loop.step !== 1 || loop.operator !== "<")
    return null;
  const members = itemReads(facts, loop, array);
  if (members === null || members.some((member) => editor.mayHoldComment(member))) return null;

  const isSteady = isSteadyDuring(facts, array, loop.node);
  // What is read before anything else happens is the item, whatever the body then does to the array.
  const isReadAtOnce = members.length === 1 && (isSteady || !loop.isLimitSaved);
  const declaration = isReadAtOnce ? takeDeclaration(editor, loop, array, members[0]) : null;
  if (declaration !== null) return `${declaration} of ${array.name}`;

  const name = isSteady ? itemName(editor, loop, array.name) : undefined;
  if (name === undefined) return null;
  for (const member of members) editor.replaceWithName(member, name);
  return `const ${name} of ${array.name}`;
};
