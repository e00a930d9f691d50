// A test that binds names. TypeScript has none, so it is split in two: all that needs none of the
// names stays a test, and the rest becomes statements at the start of the code that it governs.
//
//   if (order is { size: const size } && size > 2) use(size);
//
//   if (order != null && "size" in order && maybe) {
//     const part = order.size; { const size = part; if (!(size > 2)) throw 0; use(size); }
//   }
//
// Nothing here is ever run, so the `throw` only tells TypeScript what holds after it.

import type * as Ast from "../../compiler/syntax/ast.js";
import type { Span } from "../../compiler/syntax/ast.js";
import { copy, joined, type Code } from "./code.js";
import { helpers } from "./helpers.js";
import { allPartsOf, bindingsOf, isShorthand, partsOf, type PatternPart } from "./layout.js";
import { PatternWriter, subjectAt, type Subject } from "./patterns.js";
import type { Writer } from "./writer.js";

const isPath = (node: Ast.Node): boolean =>
  node.type === "MemberExpression" || node.type === "OptionalMemberExpression"
    ? isPath(node.object) && (!node.computed || /^Identifier$|Literal$/.test(node.property.type))
    : node.type === "Identifier" || node.type === "ThisExpression";

/** The subject's text, if TypeScript narrows it as it is written. */
export const pathOf = (node: Ast.Expression, span: Span, { layout }: Writer): string | null => {
  const around = layout.bare.slice(span.start, node.start) + layout.bare.slice(node.end, span.end);
  const text = layout.bare.slice(node.start, node.end);
  if (!isPath(node) || !/^[\s()!]*$/.test(around) || text.includes("(")) return null;
  return text.replace(/\s*[\r\n]\s*/g, "") + (around.includes("!") ? "!" : "");
};

export const declareSubject = (
  name: string,
  node: Ast.Expression,
  span: Span,
  writer: Writer,
): Code => {
  const helper = node.type === "ArrayExpression" ? `${helpers}.tuple` : "";
  return [`const ${name} = ${helper}(`, writer.write(span), "); "];
};

/** Whether a test leaves names for the code that it governs. */
export const bindsNames = (test: Ast.Node): boolean =>
  test.type === "LogicalExpression"
    ? test.operator === "&&" && (bindsNames(test.right) || bindsNames(test.left))
    : test.type === "IsExpression" && bindingsOf(test.pattern).length > 0;

/** The guards that must hold for the pattern to fit. */
const requiredGuards = (part: PatternPart): PatternPart[] => {
  if (part.type === "GuardMatchPattern") return [part];
  const isChoice = part.type === "OrMatchPattern" || part.type === "NotMatchPattern";
  return isChoice ? [] : partsOf(part).flatMap(requiredGuards);
};

export class Condition {
  readonly #writer: Writer;
  readonly #tests: Code[] = [];
  readonly #statements: Code[] = [];
  readonly #bound: Ast.BindingMatchPattern[] = [];
  /** Names are declared after all the values are read, since one may hide its own subject. */
  #declarations: Code[] = [];
  #blocks = 0;
  #hasLateTests = false;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  get test(): Code {
    const isOpen = this.#hasLateTests || this.#tests.length === 0;
    return joined(isOpen ? [...this.#tests, `${helpers}.maybe`] : this.#tests, " && ");
  }

  get hasStatements(): boolean {
    return this.#statements.length > 0;
  }

  get hasLateTests(): boolean {
    return this.#hasLateTests;
  }

  /** `statements`, where the names are declared and the whole condition is known to hold. */
  govern(statements: Code): Code {
    this.#declare();
    return [this.#statements, statements, " }".repeat(this.#blocks)];
  }

  isUsedIn({ start, end }: Span, bound = this.#bound): boolean {
    const text = this.#writer.layout.bare.slice(start, end);
    return bound.some(
      ({ id }) =>
        id.binding?.references.some((use) => use.start >= start && use.end <= end) ||
        text.includes(`typeof ${id.name}`),
    );
  }

  /** Adds the operands of `&&` one by one. */
  addTest(node: Ast.Expression, span: Span): void {
    const { layout } = this.#writer;
    if (!bindsNames(node)) {
      if (this.isUsedIn(span)) this.#hasLateTests = true;
      return this.#require(["(", this.#writer.write(span), ")"]);
    }
    if (node.type === "IsExpression") return this.addIs(node);
    const { left, right } = node as Ast.LogicalExpression;
    const operator = layout.before("&&", right.start);
    this.addTest(left, { start: node.start, end: operator });
    const rest = { start: operator + 2, end: node.end };
    if (bindsNames(right)) this.#addTrivia(this.#writer.trivia(rest, [right]));
    this.addTest(right, rest);
  }

  addIs(node: Ast.IsExpression): void {
    const span = this.#writer.layout.subjectOf(node);
    const path = pathOf(node.subject, span, this.#writer);
    if (path === null || this.isUsedIn(node)) this.#hasLateTests = true;
    if (path === null) {
      const name = this.#writer.temporary();
      this.#declare();
      this.#statements.push(declareSubject(name, node.subject, span, this.#writer));
      return this.addPattern(node.pattern, subjectAt(name));
    }
    // The test's first use of the subject is the written one. A test around it would not narrow.
    let written: Code | null = this.#writer.write(span);
    const read = (): Code => {
      const code = written ?? path;
      written = null;
      return code;
    };
    this.addPattern(node.pattern, { path, read });
    if (written !== null) this.#addUnread(written);
  }

  addPattern(pattern: Ast.MatchPattern, subject: Subject): void {
    const writer = this.#writer;
    const bindings = bindingsOf(pattern);
    const parts = allPartsOf(pattern);
    const expressions = parts.flatMap((part) => writer.layout.expressionOf(part) ?? []);
    const deferred = parts.filter((part) => {
      const span = writer.layout.expressionOf(part);
      return span !== null && this.isUsedIn(span, bindings);
    });
    const patterns = new PatternWriter(writer, new Set(deferred));
    const test = patterns.test(pattern, subject);
    if (test !== null) this.#require(test);
    else if (this.#hasLateTests) this.#declare();

    for (const binding of bindings) {
      const { id, kind } = binding;
      if (bindings.find((other) => other.id.name === id.name) !== binding) {
        this.#declarations.push(["void ", this.#nameOf(binding, parts), "; "]);
        continue;
      }
      const part = writer.temporary();
      this.#statements.push([`const ${part} = `, patterns.valueOf(id.name, pattern, subject.path)]);
      this.#statements.push("; ");
      this.#declarations.push([`${kind} `, this.#nameOf(binding, parts), ` = ${part}; `]);
    }
    this.#bound.push(...bindings);

    const required = requiredGuards(pattern);
    for (const part of deferred) {
      this.#hasLateTests = true;
      this.#declare();
      const expression = writer.write(writer.layout.expressionOf(part)!);
      if (required.includes(part)) this.#require(expression);
      else this.#statements.push(["void (", expression, "); "]);
    }
    this.#addTrivia(writer.trivia(pattern, expressions));
  }

  #nameOf(binding: Ast.BindingMatchPattern, parts: readonly PatternPart[]): Code {
    const { id, kind, start, end } = binding;
    const isShort = parts.some(
      (part) => part.type === "MatchProperty" && part.pattern === binding && isShorthand(part),
    );
    return copy(
      id,
      isShort ? { start, end, prefix: `${id.name}: ${kind} `, suffix: "" } : undefined,
    );
  }

  #require(test: Code): void {
    if (!this.#hasLateTests) return void this.#tests.push(test);
    this.#declare();
    this.#statements.push(["if (!(", test, ")) throw 0; "]);
  }

  #addUnread(subject: Code): void {
    this.#require([`${helpers}.reads(`, subject, ")"]);
  }

  #addTrivia(trivia: Code): void {
    const list = this.hasStatements ? this.#statements : this.#tests;
    if (list.length > 0) list.push([list.pop()!, trivia]);
  }

  #declare(): void {
    if (this.#declarations.length === 0) return;
    this.#statements.push(["{ ", this.#declarations]);
    this.#declarations = [];
    this.#blocks++;
  }
}
