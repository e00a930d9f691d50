// A pattern as tests that TypeScript narrows by, and as the values of its names. Each part of the
// subject is written as a path from it, such as `shape.corner.x`, since paths are what is narrowed.

import type * as Ast from "../../compiler/syntax/ast.js";
import type { MatchPattern, Span } from "../../compiler/syntax/ast.js";
import { anchor, copy, joined, type Code } from "./code.js";
import { helpers } from "./helpers.js";
import { bindingsOf, isShorthand, type PatternPart } from "./layout.js";
import type { Writer } from "./writer.js";

export interface Subject {
  readonly path: string;
  /** Gives the path, or once the subject as it was written. */
  readonly read: () => Code;
}

export const subjectAt = (path: string): Subject => ({ path, read: () => path });

type ListPattern = Ast.ArrayMatchPattern | Ast.ExtractorMatchPattern;

export const shapeOf = ({ elements }: ListPattern): string => `[${elements.map(() => 0)}]`;

/** Null stands for a test that always holds. */
const allOf = (tests: readonly (Code | null)[]): Code | null => {
  const present = tests.filter((test) => test !== null);
  return present.length === 0 ? null : joined(present, " && ");
};

export const isLiteral = (value: Ast.Expression): boolean =>
  value.type === "UnaryExpression"
    ? isLiteral(value.argument)
    : /^(?:String|Numeric|BigInt|Boolean|Null)Literal$/.test(value.type) ||
      (value.type === "Identifier" && value.name === "undefined");

export class PatternWriter {
  readonly #writer: Writer;
  /** The parts whose expressions use the pattern's own names, and so are written after those. */
  readonly #deferred: ReadonlySet<PatternPart>;
  /** True where the pattern is written for a second time. */
  readonly #repeats: boolean;

  constructor(writer: Writer, deferred: ReadonlySet<PatternPart>, repeats = false) {
    this.#writer = writer;
    this.#deferred = deferred;
    this.#repeats = repeats;
  }

  test(pattern: MatchPattern | null, subject: Subject): Code | null {
    if (pattern === null) return null;
    if (this.#deferred.has(pattern)) return `${helpers}.maybe`;
    switch (pattern.type) {
      case "WildcardMatchPattern":
      case "BindingMatchPattern":
        return null;
      case "ValueMatchPattern":
        return this.#valueTest(pattern, subject, this.#expression(pattern));
      case "RelationalMatchPattern":
        return [`${helpers}.reads(`, subject.read(), ", ", this.#expression(pattern), ")"];
      case "GuardMatchPattern":
        return ["!!", this.#expression(pattern)];
      case "AndMatchPattern":
        return allOf(pattern.patterns.map((part) => this.test(part, subject)));
      case "OrMatchPattern": {
        const tests = pattern.patterns.map((part) => this.test(part, subject));
        const written = tests.map((test) => test ?? `${helpers}.maybe`);
        return ["(", joined(written, " || "), ")"];
      }
      case "NotMatchPattern":
        return ["!(", this.test(pattern.pattern, subject) ?? `${helpers}.maybe`, ")"];
      case "ObjectMatchPattern":
        return allOf([
          [subject.read(), " != null"],
          ...pattern.properties.map((property) => this.#propertyTest(property, subject.path)),
          this.#testOf(pattern.rest, this.#others(pattern, subject.path)),
        ]);
      case "ArrayMatchPattern":
        return this.#listTest(pattern, subject);
      case "ExtractorMatchPattern": {
        const fits = this.#matcherTest(pattern, subject, this.#expression(pattern));
        if (pattern.elements.length === 0 && pattern.rest === null) return fits;
        return allOf([fits, this.#testOf(asList(pattern), this.#extracted(pattern))]);
      }
    }
  }

  /** What `name` is bound to, where the pattern's test has held. */
  valueOf(name: string, pattern: MatchPattern, path: string): Code {
    const binds = (part: PatternPart | null): boolean =>
      part !== null && bindingsOf(part).some(({ id }) => id.name === name);
    const again = new PatternWriter(this.#writer, this.#deferred, true);
    const choose = (alternatives: readonly MatchPattern[], at: string): Code => [
      alternatives.map((part) => [
        again.test(part, subjectAt(at)) ?? `${helpers}.maybe`,
        " ? ",
        this.valueOf(name, part, at),
        " : ",
      ]),
      `${helpers}.unreachable`,
    ];
    const within = (part: MatchPattern, value: string): Code =>
      part.type === "BindingMatchPattern" ? value : this.#with(value, (at) => choose([part], at));

    switch (pattern.type) {
      case "AndMatchPattern":
        return this.valueOf(name, pattern.patterns.find(binds)!, path);
      case "OrMatchPattern":
        return ["(", choose(pattern.patterns.filter(binds), path), ")"];
      case "ObjectMatchPattern": {
        const property = pattern.properties.find(binds);
        return property === undefined
          ? within(pattern.rest!, this.#others(pattern, path))
          : this.valueOf(name, property.pattern, this.#member(path, property));
      }
      case "ArrayMatchPattern": {
        const index = pattern.elements.findIndex(binds);
        return index < 0
          ? within(pattern.rest!, `${helpers}.after(${path}, ${shapeOf(pattern)})`)
          : this.valueOf(name, pattern.elements[index]!, `${path}[${index}]`);
      }
      case "ExtractorMatchPattern":
        return within(asList(pattern), this.#extracted(pattern));
      default:
        return path;
    }
  }

  #spanOf(part: PatternPart): Span {
    return this.#writer.layout.expressionOf(part)!;
  }

  #expression(part: PatternPart): Code {
    const span = this.#spanOf(part);
    return this.#repeats ? this.#writer.repeat(span) : this.#writer.write(span);
  }

  #valueTest(pattern: Ast.ValueMatchPattern, subject: Subject, value: Code): Code {
    if (!isLiteral(pattern.value)) return this.#matcherTest(pattern, subject, value);
    const comparison = [subject.read(), " === ", value];
    return ["(", this.#repeats ? comparison : anchor(pattern, comparison), ")"];
  }

  /**
   * Only `instanceof` tells classes of one shape apart. `covers` is for a matcher that fits every
   * value of a type, and so narrows where it fails too; `fits` is for one that fits only some.
   */
  #matcherTest(part: PatternPart, { path, read }: Subject, matcher: Code): Code {
    const again = this.#writer.repeat(this.#spanOf(part));
    // A type guard on a property narrows its object only if it is reached with `?.`.
    const chain = path.replace(/(?<!\?\.?)(?:\.([\p{ID_Continue}$]+)|(\[[^[\]]*\]))$/u, "?.$1$2");
    return [
      [`(${helpers}.covers(${chain}, ${helpers}.pattern(`, matcher, "), ", read(), ")"],
      ` || ${path} instanceof ${helpers}.classOf(${again}) && ${helpers}.ifClass(${chain}, ${again})`,
      ` || ${helpers}.maybe && ${helpers}.fits(${chain}, ${helpers}.pattern(${again})))`,
    ];
  }

  keyOf(property: Ast.MatchProperty): string {
    const { key, computed } = property;
    if (computed) return this.#writer.repeat(this.#spanOf(property));
    return key.type === "Identifier" ? JSON.stringify(key.name) : this.#writer.repeat(key);
  }

  #member(path: string, property: Ast.MatchProperty): string {
    const { key, computed } = property;
    return key.type === "Identifier" && !computed
      ? `${path}.${key.name}`
      : `${path}[${this.keyOf(property)}]`;
  }

  #propertyTest(property: Ast.MatchProperty, path: string): Code | null {
    const { key, computed, pattern } = property;
    const has = `${computed ? `(${this.keyOf(property)})` : this.keyOf(property)} in ${path}`;
    const member = subjectAt(this.#member(path, property));
    if (this.#repeats || this.#deferred.has(property))
      return allOf([has, this.test(pattern, member)]);

    const { start, end } = property;
    const written = this.#writer.layout.text.slice(start, end);
    const short = isShorthand(property);
    const name = copy(key, short ? { start, end, prefix: "", suffix: `: ${written}` } : undefined);
    const access = computed
      ? ["[", this.#expression(property), "]"]
      : key.type === "Identifier"
        ? [".", name]
        : ["[", name, "]"];
    const variable = copy(key, { start, end, prefix: `${written}: `, suffix: "" });
    const inner =
      short && pattern.type === "ValueMatchPattern" && !this.#deferred.has(pattern)
        ? this.#valueTest(pattern, member, variable)
        : this.test(pattern, member);
    // The key is read where it is known to exist, for hovering and renaming, in a test that adds nothing.
    return allOf([has, [`(void ${path}`, access, `, ${has})`], inner]);
  }

  #listTest(pattern: Ast.ArrayMatchPattern, { path, read }: Subject): Code | null {
    const shape = shapeOf(pattern);
    const helper = pattern.rest === null ? "isList" : "startsList";
    return allOf([
      [`${helpers}.${helper}(`, read(), `, ${path}, ${shape})`],
      ...pattern.elements.map((part, index) => this.test(part, subjectAt(`${path}[${index}]`))),
      this.#testOf(pattern.rest, `${helpers}.after(${path}, ${shape})`),
    ]);
  }

  #others({ properties }: Ast.ObjectMatchPattern, path: string): string {
    return `${helpers}.without(${path}, [${properties.map((property) => this.keyOf(property))}])`;
  }

  #extracted(pattern: Ast.ExtractorMatchPattern): string {
    return `${helpers}.extracted(${this.#writer.repeat(this.#spanOf(pattern))})`;
  }

  /** Tests a value that has no path. */
  #testOf(pattern: MatchPattern | null, value: string): Code | null {
    const name = this.#writer.temporary();
    const test = this.test(pattern, subjectAt(name));
    return test && [`((${name}) => `, test, `)(${value})`];
  }

  #with(value: string, use: (path: string) => Code): Code {
    const name = this.#writer.temporary();
    return [`((${name}) => `, use(name), `)(${value})`];
  }
}

const asList = ({ start, end, elements, rest }: ListPattern): Ast.ArrayMatchPattern => ({
  type: "ArrayMatchPattern",
  start,
  end,
  elements,
  rest,
});
