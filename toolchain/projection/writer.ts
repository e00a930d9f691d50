import type * as Ast from "../../compiler/syntax/ast.js";
import type { Span } from "../../compiler/syntax/ast.js";
import { assemble, copy, type Code } from "./code.js";
import { helpers } from "./helpers.js";
import type { Layout } from "./layout.js";

/** The function or the program that an `await` or a `yield` would belong to. */
export type Owner = Ast.Node;

export interface Rewrite extends Span {
  readonly write: () => Code;
}

/** Copies a source, and puts what the rewrites give in the place of their spans. */
export class Writer {
  readonly layout: Layout;
  readonly #rewrites: Rewrite[] = [];
  readonly #yields: { readonly start: number; readonly owner: Owner }[] = [];
  /** Those whose code is being put into a function of ours. */
  readonly #enclosed: Owner[] = [];
  #temporaries = 0;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  add({ start, end }: Span, write: () => Code): void {
    this.#rewrites.push({ start, end, write });
  }

  noteYield({ start }: Span, owner: Owner): void {
    this.#yields.push({ start, owner });
  }

  writeAll(): Code {
    this.#rewrites.sort((left, right) => left.start - right.start || right.end - left.end);
    return this.write({ start: 0, end: this.layout.text.length });
  }

  write({ start, end }: Span): Code {
    const pieces: Code[] = [];
    let offset = start;
    for (let index = this.#firstFrom(start); index < this.#rewrites.length; index++) {
      const rewrite = this.#rewrites[index];
      if (rewrite.start >= end) break;
      if (rewrite.start < offset || rewrite.end > end) continue;
      pieces.push(copy({ start: offset, end: rewrite.start }), rewrite.write());
      offset = rewrite.end;
    }
    return [...pieces, copy({ start: offset, end })];
  }

  /** For a second use of an expression, whose errors and references the first one has. */
  repeat(span: Span): string {
    return assemble(this.layout.text, this.write(span)).text;
  }

  /** They are kept on their lines, so that a `@ts-expect-error` still reaches its own. */
  trivia(span: Span, kept: readonly Span[] = []): Code {
    return this.layout.trivia(span, kept).map((piece) => copy(piece));
  }

  temporary(): string {
    return `${helpers}${++this.#temporaries}`;
  }

  asEnclosed<Result>(owner: Owner, write: () => Result): Result {
    this.#enclosed.push(owner);
    const result = write();
    this.#enclosed.pop();
    return result;
  }

  isEnclosed(owner: Owner): boolean {
    return this.#enclosed.includes(owner);
  }

  /**
   * Statements in the place of an expression. TypeScript reads a plain function that is called at
   * once as if it stood in line, so what is narrowed outside stays narrowed. That is why an `await`
   * in it is rewritten, and the function is not made async.
   */
  enclose({ start, end }: Span, owner: Owner, statements: () => Code): Code {
    const body = this.asEnclosed(owner, statements);
    const yields = this.#yields.some(
      (other) => other.owner === owner && other.start >= start && other.start < end,
    );
    if (!yields) return ["(() => { ", body, " })()"];
    const head = "async" in owner && owner.async ? "async function*" : "function*";
    return [`(yield* ${helpers}.generator(this, ${head} () { `, body, " }))"];
  }

  #firstFrom(offset: number): number {
    let [low, high] = [0, this.#rewrites.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#rewrites[middle].start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
