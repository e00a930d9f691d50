// Where the values of variables come from, whatever the order in which the program runs.

import type { Binding } from "../../analysis/scope.js";
import type { FunctionNode, Identifier, Node, NodeOf } from "../../syntax/ast.js";
import { walk } from "../../syntax/traverse.js";
import { isFunction, type Tree } from "./tree.js";

/**
 * The node that gives a value: an expression, a declaration of a function or a class, or the
 * loop whose items it takes. "undefined" stands for that value, "unknown" for any.
 */
export type Source = Node | "undefined" | "unknown";

type Call = NodeOf<"CallExpression" | "OptionalCallExpression">;

export class Values {
  readonly #tree: Tree;
  readonly #sources = new Map<Binding, readonly Source[]>();
  readonly #calls = new Map<FunctionNode, readonly Call[] | null>();
  readonly #results = new Map<FunctionNode, readonly Source[]>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  sourcesOf(binding: Binding): readonly Source[] {
    const known = this.#sources.get(binding) ?? this.#findSources(binding);
    this.#sources.set(binding, known);
    return known;
  }

  /** The function that an expression always is, unless it is not initialised yet. */
  functionOf(node: Node): FunctionNode | null {
    if (isFunction(node)) return node;
    if (node.type !== "Identifier" || node.binding === null) return null;
    const sources = this.sourcesOf(node.binding).filter((source) => source !== "undefined");
    return sources.length === 1 && sources[0] !== "unknown" && isFunction(sources[0])
      ? sources[0]
      : null;
  }

  /** What a call of a function that is neither async nor a generator gives. */
  resultsOf(node: FunctionNode): readonly Source[] {
    const known = this.#results.get(node) ?? findResults(node);
    this.#results.set(node, known);
    return known;
  }

  #findSources(binding: Binding): Source[] {
    const { kind, declaration } = binding;
    if (kind === "implicit" || this.#tree.isSharedWithScripts(binding)) return ["unknown"];
    const written = this.#tree
      .occurrencesOf(binding)
      .flatMap((identifier) => this.#writtenBy(identifier));
    if (kind === "own-name") return [declaration];
    if (kind === "parameter") return [...written, ...this.#argumentsFor(binding)];
    // With parameters that have a scope of their own, a `var` may start as one of them.
    if (kind === "var")
      return [...written, binding.scope.kind === "body" ? "unknown" : "undefined"];
    const isPlain = /^(?:VariableDeclarator|FunctionDeclaration|ClassDeclaration)$/.test(
      declaration.type,
    );
    return isPlain ? written : [...written, "unknown"];
  }

  #writtenBy(identifier: Identifier): Source[] {
    const tree = this.#tree;
    const parent = tree.parentOf(identifier);
    if (parent.type === "FunctionDeclaration" || parent.type === "ClassDeclaration") {
      return parent.id === identifier ? [parent] : [];
    }
    if (!tree.isWritten(identifier)) return [];
    switch (parent.type) {
      case "VariableDeclarator": {
        const declaration = tree.parentOf(parent);
        const around = tree.parentOf(declaration);
        return [
          "left" in around && around.left === declaration ? around : (parent.init ?? "undefined"),
        ];
      }
      case "AssignmentExpression":
      case "UpdateExpression":
      case "ForOfStatement":
      case "ForInStatement":
        return [parent];
      default:
        return ["unknown"];
    }
  }

  #argumentsFor({ scope, identifier }: Binding): Source[] {
    const owner = scope.frame.node;
    if (!isFunction(owner)) return ["unknown"];
    const index = owner.params.findIndex(
      (parameter) =>
        identifier === (parameter.type === "AssignmentPattern" ? parameter.left : parameter),
    );
    const calls = index === -1 ? null : this.#callsOf(owner);
    if (calls === null) return ["unknown"];
    const parameter = owner.params[index];
    const fallback = parameter.type === "AssignmentPattern" ? parameter.right : null;
    const given = calls.map(({ arguments: list }): Source =>
      list.slice(0, index + 1).some(({ type }) => type === "SpreadElement")
        ? "unknown"
        : (list[index] ?? fallback ?? "undefined"),
    );
    return fallback === null ? given : [...given, fallback];
  }

  /** Every call of a function, or null if there may be one that is not in sight. */
  #callsOf(node: FunctionNode): readonly Call[] | null {
    if (!this.#calls.has(node)) {
      const calls = this.#mentionsOf(node)?.map((mention) => this.#tree.callOf(mention)) ?? [];
      // A function that nothing here calls is there for someone else.
      this.#calls.set(
        node,
        calls.length > 0 && calls.every((call) => call !== null) ? calls : null,
      );
    }
    return this.#calls.get(node) ?? null;
  }

  #mentionsOf(node: FunctionNode): Node[] | null {
    const tree = this.#tree;
    const parent = tree.parentOf(node);
    if (parent.type === "ExportDefaultDeclaration") return null;
    const variable =
      parent.type === "VariableDeclarator" && parent.id.type === "Identifier" ? parent.id : null;
    const names = [variable, "id" in node ? node.id : null].filter((name) => name !== null);
    const mentions: Node[] = variable === null && node.type !== "FunctionDeclaration" ? [node] : [];
    for (const name of names) {
      if (name.binding === null) continue;
      if (name.binding.exported || tree.isSharedWithScripts(name.binding)) return null;
      for (const other of tree.occurrencesOf(name.binding))
        if (other !== name) mentions.push(other);
    }
    return mentions;
  }
}

const findResults = ({ body }: FunctionNode): Source[] => {
  if (body.type !== "BlockStatement") return [body];
  const last = body.body.at(-1)?.type;
  const results: Source[] =
    last === "ReturnStatement" || last === "ThrowStatement" ? [] : ["undefined"];
  walk(body, (node) => {
    if (node.type === "ReturnStatement") results.push(node.argument ?? "undefined");
    return !isFunction(node);
  });
  return results;
};
