import type { ClassNode, FunctionNode, Node, Program } from "../syntax/ast.js";

/** What the code around a node allows in it. */
export interface Context {
  readonly await: boolean;
  readonly yield: boolean;
  readonly return: boolean;
  readonly newTarget: boolean;
  readonly superProperty: boolean;
  readonly superCall: boolean;
  readonly arguments: boolean;
  readonly break: boolean;
  readonly continue: boolean;
  /** Whether each enclosing label belongs to a loop. */
  readonly labels: ReadonlyMap<string, boolean>;
  readonly enclosingClass: ClassNode | null;
}

const noJumps = { break: false, continue: false, labels: new Map<string, boolean>() };

export const programContext = ({ sourceType }: Program, mayReturn = false): Context => ({
  await: sourceType === "module",
  yield: false,
  return: mayReturn,
  newTarget: false,
  superProperty: false,
  superCall: false,
  arguments: true,
  ...noJumps,
  enclosingClass: null,
});

const functionContext = (outer: Context, node: FunctionNode, inBody: boolean): Context => {
  const isArrow = node.type === "ArrowFunctionExpression";
  const isConstructor = node.type === "ClassMethod" && node.kind === "constructor";
  const isPlain = node.type === "FunctionDeclaration" || node.type === "FunctionExpression";
  return {
    await: inBody && node.async,
    yield: inBody && node.generator,
    return: true,
    newTarget: !isArrow || outer.newTarget,
    superProperty: isArrow ? outer.superProperty : !isPlain,
    superCall: isArrow
      ? outer.superCall
      : isConstructor && outer.enclosingClass?.superClass !== null,
    arguments: !isArrow || outer.arguments,
    break: false,
    continue: false,
    labels: noJumps.labels,
    enclosingClass: outer.enclosingClass,
  };
};

const initialiserContext = (outer: Context): Context => ({
  ...outer,
  await: false,
  yield: false,
  return: false,
  newTarget: true,
  superProperty: true,
  superCall: false,
  arguments: false,
  ...noJumps,
});

const isLoop = (node: Node): boolean =>
  node.type === "LabeledStatement" ? isLoop(node.body) : /^(?:For|While|DoWhile)/.test(node.type);

/** The context of what `parent` holds under `key`. */
export const childContext = (outer: Context, parent: Node, key: string): Context => {
  if (key === "params") return functionContext(outer, parent as FunctionNode, false);
  if (key === "cases") return { ...outer, break: true };
  if (key === "value") return "static" in parent ? initialiserContext(outer) : outer;
  if (key !== "body") return outer;
  switch (parent.type) {
    case "ArrowFunctionExpression":
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return functionContext(outer, parent, true);
    case "ForOfStatement":
    case "ForInStatement":
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return outer.continue ? outer : { ...outer, break: true, continue: true };
    case "LabeledStatement":
      return {
        ...outer,
        labels: new Map(outer.labels).set(parent.label.name, isLoop(parent.body)),
      };
    case "ClassDeclaration":
    case "ClassExpression":
      return { ...outer, enclosingClass: parent };
    case "StaticBlock":
      return initialiserContext(outer);
    default:
      return outer;
  }
};
