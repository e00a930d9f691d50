import type * as Ast from "../syntax/ast.js";
import type { Expression, Node, Span, Statement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { replaceChildren } from "../syntax/traverse.js";
import type { UniqueName } from "../syntax/unique-names.js";
import { isAnonymous, named, namedChild, nameGivenBy } from "./function-names.js";
import { declareInHead, moveTargetIntoBody, type TestedLoop } from "./loop-heads.js";

/** What a lowering may ask for while it looks at a node. */
export interface Site {
  readonly uniqueName: UniqueName;
  /** Declares a variable that is fresh each time the current node is evaluated. */
  readonly temporary: (hint: string) => string;
}

export interface Lowering {
  /** Sees a node before its children, and may change it in place. */
  readonly enter?: (node: Node, site: Site) => void;
  /** Sees a node after its children, and gives what takes its place. */
  readonly exit: (node: Node, site: Site) => Node;
}

const declareAll = (at: Span, names: readonly string[]): Statement =>
  build.declaration(
    at,
    "let",
    names.map((name) => build.declarator(at, name, null)),
  );

const returning = (value: Expression, names: readonly string[]): Ast.BlockStatement =>
  build.block(value, [declareAll(value, names), build.returnStatement(value)]);

const isTestedLoop = (node: Node): node is TestedLoop =>
  node.type === "ForStatement" ||
  node.type === "WhileStatement" ||
  node.type === "DoWhileStatement";

/**
 * Applies a lowering to a tree, and declares its temporaries just before the
 * statement that uses them. Lowered expressions thus stay in their own function,
 * where `this`, `await` and `yield` keep their meaning.
 */
class Rewriter implements Site {
  readonly uniqueName: UniqueName;
  readonly #lowering: Lowering;
  #temporaries: string[] = [];

  constructor(lowering: Lowering, uniqueName: UniqueName) {
    this.#lowering = lowering;
    this.uniqueName = uniqueName;
  }

  readonly temporary = (hint: string): string => {
    const name = this.uniqueName(hint);
    this.#temporaries.push(name);
    return name;
  };

  visit<Kind extends Node>(node: Kind): Kind {
    this.#lowering.enter?.(node, this);
    this.#visitChildren(node);
    return this.#lowering.exit(node, this) as Kind;
  }

  /** Runs `action`, and adds the temporaries that it asks for to `names`. */
  #collecting<Result>(names: string[], action: () => Result): Result {
    const outer = this.#temporaries;
    this.#temporaries = names;
    const result = action();
    this.#temporaries = outer;
    return result;
  }

  #visitChildren(node: Node): void {
    switch (node.type) {
      case "Program":
      case "BlockStatement":
      case "StaticBlock":
        node.body = node.body.flatMap((statement) => this.#statements(statement));
        break;
      case "SwitchCase":
        node.test &&= this.visit(node.test);
        node.consequent = node.consequent.flatMap((statement) => this.#statements(statement));
        break;
      case "IfStatement":
        node.test = this.visit(node.test);
        node.consequent = this.#statement(node.consequent);
        node.alternate &&= this.#statement(node.alternate);
        break;
      case "ForOfStatement":
      case "ForInStatement":
        this.#forEachLoop(node);
        break;
      case "ClassProperty":
      case "ClassPrivateProperty":
      case "ClassAccessorProperty":
        node.decorators = node.decorators.map((decorator) => this.visit(decorator));
        node.key = this.visit(node.key);
        node.value &&= this.#isolated(node.value, node);
        break;
      default:
        replaceChildren(node, (child, _, key) => {
          if (key === "params") return this.#parameter(child);
          if (key === "body" && node.type === "ArrowFunctionExpression") {
            return this.#arrowBody(node.body);
          }
          return this.visit(child);
        });
    }
  }

  #statements(statement: Statement): Statement[] {
    const names: string[] = [];
    const result = this.#collecting(names, () => this.#labelled(statement, (inner) => inner));
    return names.length === 0 ? [result] : [declareAll(statement, names), result];
  }

  #statement(statement: Statement): Statement {
    const statements = this.#statements(statement);
    return statements.length === 1 ? statements[0] : build.block(statement, statements);
  }

  /** `label` puts back the labels met so far, which `continue` needs on the loop itself. */
  #labelled(statement: Statement, label: (inner: Statement) => Statement): Statement {
    if (statement.type === "LabeledStatement") {
      return this.#labelled(statement.body, (body) => label({ ...statement, body }));
    }
    return isTestedLoop(statement)
      ? this.#testedLoop(statement, label)
      : label(this.visit(statement));
  }

  #testedLoop(loop: TestedLoop, label: (inner: Statement) => Statement): Statement {
    const names: string[] = [];
    if (loop.type === "ForStatement") loop.init &&= this.visit(loop.init);
    this.#collecting(names, () => {
      if (loop.test !== null) loop.test = this.visit(loop.test);
      if (loop.type === "ForStatement") loop.update &&= this.visit(loop.update);
    });
    loop.body = this.#statement(loop.body);
    if (names.length === 0) return label(loop);

    const result = declareInHead(loop, names, this.uniqueName);
    const labelled = label(result.loop);
    return result.before === null ? labelled : build.block(loop, [result.before, labelled]);
  }

  #forEachLoop(loop: Ast.ForOfStatement | Ast.ForInStatement): void {
    const names: string[] = [];
    loop.right = this.visit(loop.right);
    this.#collecting(names, () => {
      loop.left = this.visit(loop.left);
      if (loop.type === "ForOfStatement") loop.pattern &&= this.visit(loop.pattern);
    });
    loop.body = this.#statement(loop.body);
    if (names.length > 0) moveTargetIntoBody(loop, this.uniqueName, declareAll(loop, names));
  }

  #arrowBody(body: Ast.BlockStatement | Expression): Ast.BlockStatement | Expression {
    const names: string[] = [];
    const result = this.#collecting(names, () => this.visit(body));
    return names.length === 0 || result.type === "BlockStatement"
      ? result
      : returning(result, names);
  }

  #parameter(node: Node): Node {
    this.#lowering.enter?.(node, this);
    replaceChildren(node, (child, _, key) =>
      key === "key" || key === "right"
        ? this.#isolated(child as Expression, node)
        : this.#parameter(child),
    );
    return node;
  }

  /**
   * A field's initialiser, or an expression among parameters. Neither has a statement
   * to put a declaration before, and neither may suspend, so an arrow can hold it.
   */
  #isolated(value: Expression, parent: Node): Expression {
    const names: string[] = [];
    const takesName = namedChild(parent) === value;
    const result = this.#collecting(names, () => this.visit(value));
    if (names.length === 0) return result;
    const name = takesName && isAnonymous(result) ? nameGivenBy(parent, this.temporary) : null;
    return build.call(value, build.arrow(value, [], returning(named(result, name), names)), []);
  }
}

export const rewrite = (program: Ast.Program, uniqueName: UniqueName, lowering: Lowering): void => {
  new Rewriter(lowering, uniqueName).visit(program);
};
