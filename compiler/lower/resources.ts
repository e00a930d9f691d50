// The pieces from which both lowerings of `using` are made.

import type { Expression, Span, Statement, VariableDeclaration } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import type { UniqueName } from "../syntax/unique-names.js";
import { named } from "./function-names.js";
import { targetNames } from "./targets.js";

export const isUsing = (node: { readonly type: string } | null): node is VariableDeclaration =>
  node !== null && "kind" in node && (node.kind === "using" || node.kind === "await using");

/** The resources of one block, as the statements that work on them. */
export class Resources {
  readonly errorName: string;
  readonly #name: string;
  readonly #at: Span;
  readonly #isAsync: boolean;

  /** Turns the declarations into constants that register their values. */
  constructor(declarations: readonly VariableDeclaration[], uniqueName: UniqueName) {
    this.#name = uniqueName("resources");
    this.errorName = uniqueName("error");
    this.#at = declarations[0].declarations[0].id;
    this.#isAsync = declarations.some(({ kind }) => kind === "await using");

    for (const declaration of declarations) {
      const helper = declaration.kind === "using" ? "addResource" : "addAsyncResource";
      declaration.kind = "const";
      for (const declarator of declaration.declarations) {
        const [name] = targetNames(declarator.id);
        const value = named(declarator.init!, name.name);
        declarator.init = build.callHelper(name, helper, build.identifier(name, this.#name), value);
      }
    }
  }

  #call(helper: string, ...values: Expression[]): Expression {
    return build.callHelper(this.#at, helper, build.identifier(this.#at, this.#name), ...values);
  }

  /** An object that no program can hold. */
  marker(at: Span): Expression {
    return build.identifier(at, this.#name);
  }

  open(): Statement {
    const resources = build.callHelper(this.#at, "openResources");
    return build.variable(this.#at, "const", this.#name, resources);
  }

  /** Keeps the error that a `catch (errorName)` has caught, for `dispose` to throw. */
  recordError(): Statement {
    const error = build.identifier(this.#at, this.errorName);
    return build.expressionStatement(this.#call("recordFailure", error));
  }

  /** Disposes of everything, last first, and throws if anything has failed. */
  dispose(): Statement[] {
    const finish = build.expressionStatement(this.#call("disposeResources"));
    return this.#isAsync ? [this.#awaitEach(), finish] : [finish];
  }

  /** Awaits in the program's own function, so that disposal takes the standard's number of jobs. */
  #awaitEach(): Statement {
    const { start, end } = this.#at;
    const pending = build.member(this.#at, build.identifier(this.#at, this.#name), "pending");
    const wait = build.expressionStatement({
      type: "AwaitExpression",
      start,
      end,
      argument: pending,
    });
    const caught = { name: this.errorName, body: [this.recordError()] };
    const body = build.tryStatement(this.#at, [wait], caught);
    return { type: "WhileStatement", start, end, test: this.#call("disposeUntilAwait"), body };
  }
}
