// Writes each piece of Goccia's own syntax as a call of its parts, which Prettier's parsers can read.

import type * as Ast from "../../compiler/syntax/ast.js";
import type { Span } from "../../compiler/syntax/ast.js";
import { walk } from "../../compiler/syntax/traverse.js";
import { anchor, assemble, type Code, type MappedText } from "../../toolchain/projection/code.js";
import {
  isShorthand,
  isShorthandAttribute,
  Layout,
  type Arm,
} from "../../toolchain/projection/layout.js";
import type { Reading } from "../../toolchain/projection/reading.js";
import { Writer } from "../../toolchain/projection/writer.js";
import type { Form } from "./forms.js";

interface Part extends Span {
  readonly code: Code;
}

export interface Disguised extends MappedText {
  /** One for each anchor. Both are listed as they end, so parts are made in the source's order. */
  readonly forms: readonly Form[];
}

class Disguiser {
  readonly writer: Writer;
  readonly #layout: Layout;
  readonly #forms: Form[] = [];

  constructor(text: string, comments: readonly Span[]) {
    this.#layout = new Layout(text, comments);
    this.writer = new Writer(this.#layout);
  }

  finish(): Disguised {
    const mapped = assemble(this.#layout.text, this.writer.writeAll());
    return { ...mapped, forms: this.#forms };
  }

  match(node: Ast.MatchExpression): Code {
    const { subject, brace, arms } = this.#layout.ofMatch(node);
    const value = this.#expression(subject);
    const clauses = arms.map((arm) => this.#clause(arm));
    const body = this.#call({ start: brace, end: node.end }, { kind: "clauses" }, clauses);
    return this.#call(node, { kind: "match" }, [value, body]).code;
  }

  is(node: Ast.IsExpression): Code {
    const subject = this.#expression(this.#layout.subjectOf(node));
    return this.#call(node, { kind: "is" }, [subject, this.#pattern(node.pattern)]).code;
  }

  /** A call is no binding, but it can be the default in one. */
  addFilter(variable: Span, pattern: Ast.MatchPattern, end: number): void {
    const span = this.#layout.trimmed(variable.start, end);
    const name = this.#words({ start: span.start, end: this.#layout.keywordBefore(pattern) });
    this.writer.add(
      span,
      () =>
        this.#wrap(span, { kind: "filter", name }, [this.#pattern(pattern)], ["[$ = ", "]"]).code,
    );
  }

  attribute(node: Ast.JSXAttribute): Code {
    return this.#wrap(node, { kind: "attribute", name: node.name }, [], ["{...$", "}"]).code;
  }

  #clause({ start, end, pattern, valueSpan }: Arm): Part {
    const separator = /^\s*[;,]/.exec(this.#layout.bare.slice(end))?.[0].length ?? 0;
    const parts = [...(pattern ? [this.#pattern(pattern)] : []), this.#expression(valueSpan)];
    return this.#call({ start, end: end + separator }, { kind: "clause" }, parts);
  }

  #words({ start, end }: Span): string {
    return this.#layout.bare.slice(start, end).trim().replace(/\s+/g, " ");
  }

  #expression({ start, end }: Span): Part {
    return { start, end, code: this.writer.write({ start, end }) };
  }

  #wrap({ start, end }: Span, form: Form, parts: readonly Part[], [open, close]: string[]): Part {
    const pieces = parts.map((part, index) => [
      index === 0 ? "" : ",",
      this.writer.trivia({ start: parts[index - 1]?.end ?? start, end: part.start }),
      part.code,
    ]);
    const last = this.writer.trivia({ start: parts.at(-1)?.end ?? start, end });
    this.#forms.push(form);
    return { start, end, code: anchor({ start, end }, [open, pieces, last, close]) };
  }

  #call(span: Span, form: Form, parts: readonly Part[] = []): Part {
    return this.#wrap(span, form, parts, ["$(", ")"]);
  }

  #word(span: Span): Part {
    return this.#call(span, { kind: "word", text: this.#words(span) });
  }

  #pattern(node: Ast.MatchPattern): Part {
    const own = () => this.#expression(this.#layout.expressionOf(node)!);
    const each = (parts: readonly Ast.MatchPattern[]) => parts.map((part) => this.#pattern(part));
    switch (node.type) {
      case "WildcardMatchPattern":
      case "BindingMatchPattern":
        return this.#word(node);
      case "ValueMatchPattern":
        return own();
      case "RelationalMatchPattern":
        return this.#call(node, { kind: "relational", operator: node.operator }, [own()]);
      case "GuardMatchPattern":
        return this.#call(node, { kind: "guard" }, [own()]);
      case "NotMatchPattern":
        return this.#call(node, { kind: "not" }, each([node.pattern]));
      case "OrMatchPattern":
        return this.#call(node, { kind: "or" }, each(node.patterns));
      case "AndMatchPattern": {
        const [first, second] = node.patterns;
        const isJoined = this.#layout.bare.slice(first.end, second.start).includes("and");
        return this.#call(node, { kind: isJoined ? "and" : "qualified" }, each(node.patterns));
      }
      case "ObjectMatchPattern": {
        const properties = node.properties.map((property) => this.#property(property));
        const form = { kind: "object", holes: [], hasRest: node.rest !== null } as const;
        return this.#call(node, form, [...properties, ...this.#rest(node.rest)]);
      }
      case "ArrayMatchPattern":
      case "ExtractorMatchPattern": {
        const isArray = node.type === "ArrayMatchPattern";
        const holes = node.elements.flatMap((part, index) => (part === null ? [index] : []));
        const matcher = isArray ? [] : [own()];
        const items = each(node.elements.filter((part) => part !== null));
        return this.#call(
          node,
          { kind: isArray ? "array" : "extractor", holes, hasRest: node.rest !== null },
          [...matcher, ...items, ...this.#rest(node.rest)],
        );
      }
    }
  }

  #rest(rest: Ast.MatchPattern | null): Part[] {
    if (rest === null) return [];
    if (this.#layout.text.startsWith("...", rest.start)) return [this.#word(rest)];
    const span = { start: this.#layout.before("...", rest.start), end: rest.end };
    return [this.#call(span, { kind: "prefixed", prefix: "..." }, [this.#pattern(rest)])];
  }

  #property(node: Ast.MatchProperty): Part {
    if (isShorthand(node)) return this.#word(node);
    const { key, computed, pattern } = node;
    const name =
      key.type === "Identifier" && !computed
        ? this.#word(key)
        : this.#expression(this.#layout.expressionOf(node) ?? key);
    return this.#call(node, { kind: "property", computed }, [name, this.#pattern(pattern)]);
  }
}

/** Null if the text has nothing of Goccia's own. */
export const disguise = (text: string, { program, comments }: Reading): Disguised | null => {
  const disguiser = new Disguiser(text, comments);
  const { writer } = disguiser;
  walk(program!, (node) => {
    if (node.type === "MatchExpression") writer.add(node, () => disguiser.match(node));
    else if (node.type === "IsExpression") writer.add(node, () => disguiser.is(node));
    else if (node.type === "ForOfStatement" && node.pattern !== null) {
      const [{ id }] = (node.left as Ast.VariableDeclaration).declarations;
      disguiser.addFilter(id, node.pattern, writer.layout.after("of", node.pattern.end));
    } else if (node.type === "CatchClause" && node.pattern !== null) {
      disguiser.addFilter(node.param!, node.pattern, writer.layout.before(")", node.body.start));
    } else if (isShorthandAttribute(node, text)) writer.add(node, () => disguiser.attribute(node));
  });
  const disguised = disguiser.finish();
  return disguised.forms.length > 0 ? disguised : null;
};
