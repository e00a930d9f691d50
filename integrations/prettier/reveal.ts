// Turns the tree of a disguised text into that of the source.

import type { Disguised } from "./disguise.js";
import { spanOf, type Form, type TreeNode } from "./forms.js";

const isNode = (value: unknown): value is TreeNode =>
  typeof value === "object" && value !== null && "type" in value;

/** Children first. A node may be held in two places. */
const visitAll = (value: unknown, visit: (node: TreeNode) => void, seen = new Set()): void => {
  if (seen.has(value) || !(Array.isArray(value) || isNode(value))) return;
  seen.add(value);
  for (const child of Object.values(value)) visitAll(child, visit, seen);
  if (isNode(value)) visit(value);
};

const relationalOperators = new Set(["<", ">", "<=", ">=", "in", "instanceof"]);

const become = (node: TreeNode, form: Form): void => {
  const parts = node.arguments as TreeNode[];
  node.goccia = form;
  if (form.kind === "attribute") {
    const argument = node.argument as TreeNode;
    argument.goccia = { kind: "word", text: form.name };
  } else if (form.kind === "filter") {
    node.elements = [node.elements![0].right as TreeNode];
  } else {
    delete node.callee;
    delete node.arguments;
    Object.assign(
      node,
      form.kind === "is"
        ? { type: "BinaryExpression", operator: "in", left: parts[0], right: parts[1] }
        : { type: "ArrayExpression", elements: parts },
    );
  }
};

/** Prettier prints a chain of one precedence by itself, and would print our `is` as `in`. */
const separate = (node: TreeNode): void => {
  const left = node.left as TreeNode | undefined;
  if (node.goccia || left?.goccia?.kind !== "is" || !relationalOperators.has(node.operator!))
    return;
  node.left = {
    type: "ParenthesizedExpression",
    range: spanOf(left),
    loc: left.loc,
    expression: left,
  };
};

/** For each offset of the disguised text, that of the source: as a node's start, and as its end. */
const offsetsOf = ({ text, copies, anchors }: Disguised) => {
  const [starts, ends] = [0, 0].map(() => new Int32Array(text.length + 1).fill(-1));
  for (const { start, end, generatedStart } of copies) {
    for (let index = 0; index < end - start; index++) {
      starts[generatedStart + index] = start + index;
      ends[generatedStart + index + 1] = start + index + 1;
    }
  }
  for (const { start, end, generated } of anchors) {
    starts[generated.start] = start;
    ends[generated.end] = end;
  }
  for (let index = 0; index <= text.length; index++) {
    if (ends[index] < 0) ends[index] = Math.max(starts[index - 1] ?? 0, ends[index - 1] ?? 0);
    if (starts[index] < 0) starts[index] = ends[index];
  }
  return { starts, ends };
};

const standIns = new Set(["CallExpression", "ArrayPattern", "JSXSpreadAttribute"]);

export const reveal = (tree: TreeNode, disguised: Disguised): TreeNode => {
  const { anchors, forms } = disguised;
  const formAt = new Map(
    anchors.map(({ generated }, index) => [`${generated.start},${generated.end}`, forms[index]]),
  );
  const { starts, ends } = offsetsOf(disguised);
  visitAll(tree, (node) => {
    const [start, end] = spanOf(node);
    const form = standIns.has(node.type) ? formAt.get(`${start},${end}`) : undefined;
    if (form !== undefined) become(node, form);
    if (node.range !== undefined) node.range = [starts[start], ends[end]];
    if (node.start !== undefined) node.start = starts[node.start];
    if (node.end !== undefined) node.end = ends[node.end];
    if (typeof node.__contentEnd === "number") node.__contentEnd = ends[node.__contentEnd];
    separate(node);
  });
  return tree;
};
