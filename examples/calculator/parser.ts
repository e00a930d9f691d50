import { Kind, tokenize, type Token } from "./tokens.js";

export type Formula =
  | { value: number }
  | { name: string }
  | { negated: Formula }
  | { operator: string; left: Formula; right: Formula };

const strengths: Record<string, number> = { "+": 1, "-": 1, "*": 2, "/": 2, "^": 3 };

export class Parser {
  readonly #tokens: Token[];
  #index = 0;

  constructor(source: string) {
    this.#tokens = tokenize(source);
  }

  parse(): Formula {
    const formula = this.#formula(1);
    this.#expect("the end");
    return formula;
  }

  #expect(text: string): void {
    const found = this.#tokens[this.#index++].text;
    if (found !== text) throw new SyntaxError(`expected ${text}, found ${found}`);
  }

  #formula(weakest: number, left: Formula = this.#operand()): Formula {
    const operator = this.#tokens[this.#index].text;
    const strength = strengths[operator] ?? 0;
    if (strength < weakest) return left;
    this.#index++;
    const right = this.#formula(operator === "^" ? strength : strength + 1);
    return this.#formula(weakest, { operator, left, right });
  }

  #operand(): Formula {
    const { kind, text } = this.#tokens[this.#index++];
    if (kind === Kind.Number) return { value: Number(text) };
    if (kind === Kind.Name) return { name: text };
    if (text === "-") return { negated: this.#formula(strengths["^"]) };
    if (text !== "(") throw new SyntaxError(`expected a number, found ${text}`);
    const inner = this.#formula(1);
    this.#expect(")");
    return inner;
  }
}
