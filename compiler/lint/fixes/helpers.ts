// The few definitions that repaired code may need. Each is written into the file once.

import type { Statement } from "../../syntax/ast.js";
import type { Facts } from "../facts/facts.js";
import { isPreamble } from "../facts/tree.js";
import type { Editor } from "./editor.js";

interface Helper {
  readonly comment: string;
  /** For TypeScript, which also keeps what the source has between « and ». */
  readonly type?: string;
  readonly source: string;
}

const definitions = {
  forever: {
    comment: "Never ends: a loop over it runs until it breaks.",
    source: `{ [Symbol.iterator]: () => ({ next: () => ({ done: false, value: undefined }) }) }`,
  },
  keysIn: {
    comment:
      "The keys that for...in visits: inherited ones too, and none that is deleted meanwhile.",
    // As in a for...in, a key indexes an array or a value of a generic type, and is otherwise a string.
    type: `{
  (value: readonly unknown[]): Iterable<\`\${number}\`>;
  <Value>(value: Value & (Value extends infer _ ? unknown : never)): Iterable<string>;
  <Value>(value: Value): Iterable<Extract<keyof Value, string>>;
}`,
    source: `{
  *keysIn(value«: unknown»)«: Iterable<never>» {
    const list = (owner«: object | null»)«: string[]» => {
      if (owner === null) return [];
      const inherited = list(Object.getPrototypeOf(owner));
      return [...Object.keys(owner), ...inherited.filter((key) => !isOwn(owner, key))];
    };
    const isOwn = (owner«: object», key«: string») => Object.prototype.hasOwnProperty.call(owner, key);
    const has = (owner«: object | null», key«: string»)«: boolean» =>
      owner !== null && (isOwn(owner, key) || has(Object.getPrototypeOf(owner), key));
    const object = value === null || value === undefined ? null : Object(value);
    for (const key of list(object)) if (has(object, key)) yield key« as never»;
  },
}.keysIn`,
  },
  looselyEqual: {
    comment: "Compares as JavaScript's loose equality does.",
    source: `(left«: any», right«: any»)«: boolean» => {
  const isNullish = (value«: unknown») => value === null || value === undefined;
  if (isNullish(left) || isNullish(right)) return isNullish(left) && isNullish(right);
  const isObject = (value«: unknown») => Object(value) === value;
  if (isObject(left) && isObject(right)) return left === right;
  const [first, second] = [left, right].map((value) => {
    if (!isObject(value)) return value;
    if (!isNullish(value[Symbol.toPrimitive])) return value[Symbol.toPrimitive]("default");
    const primitive = typeof value.valueOf === "function" ? value.valueOf() : value;
    return isObject(primitive) ? value.toString() : primitive;
  });
  if (typeof first === typeof second) return first === second;
  if ([first, second].some((value) => isNullish(value) || typeof value === "symbol")) return false;
  return first <= second && first >= second;
}`,
  },
} satisfies Record<string, Helper>;

type HelperName = keyof typeof definitions;

/** What is left of code whichever way it is formatted. */
const essenceOf = (text: string): string => text.replace(/[\s,;()'"]/g, "");

export class Helpers {
  readonly #facts: Facts;
  readonly #editor: Editor;
  readonly #known = new Map<HelperName, string>();

  constructor(facts: Facts, editor: Editor) {
    this.#facts = facts;
    this.#editor = editor;
  }

  /** An expression for a helper that holds anywhere in the module. */
  use(helper: HelperName): string {
    const expression = this.#known.get(helper) ?? this.#provide(helper);
    this.#known.set(helper, expression);
    return expression;
  }

  #provide(helper: HelperName): string {
    const { tree } = this.#facts;
    const editor = this.#editor;
    const { comment, type, source }: Helper = definitions[helper];
    const code = source
      .replace(/«(.*?)»/g, tree.isTypeScript ? "$1" : "")
      .replace(/\b(?:Object|Symbol)\b/g, (name) =>
        tree.isBuiltIn(name) ? name : `globalThis.${name}`,
      );
    const annotation = tree.isTypeScript ? type : undefined;
    if (!this.#canDeclare()) {
      const inline = annotation === undefined ? code : `${code} as ${annotation}`;
      return `(${inline.replace(/\n\s*/g, " ")})`;
    }
    const existing = this.#find(helper, code);
    if (existing !== null) return existing;

    const name = editor.freshName(helper);
    const head = `const ${name}${annotation === undefined ? "" : `: ${annotation}`}`;
    const text = `/** ${comment} */\n${head} = ${code};\n\n`
      .replace(/^(?: {2})+/gm, (spaces) => editor.indentUnit.repeat(spaces.length / 2))
      .replaceAll("\n", editor.newline);
    const { body } = tree.module.program;
    const first = body.find((statement) => !isPreamble(statement)) ?? body[0];
    const start = editor.startOfStatement(first.start, first === body[0]);
    editor.append(
      start,
      start === 0 || editor.indentAt(start) !== null ? text : editor.newline + text,
    );
    return name;
  }

  /**
   * A script's top level is shared, as TypeScript takes that of a file without imports or exports
   * to be. In a cycle of imports, a hoisted function can run before the module's first statement.
   */
  #canDeclare(): boolean {
    const { tree, inCycle } = this.#facts;
    const { options, program, file } = tree.module;
    if (options.sourceType === "script") return false;
    if (tree.isTypeScript && !/^[ \t]*(?:import|export)\b(?!\s*\()/m.test(file.text)) return false;
    return !inCycle || program.scope?.functions.length === 0;
  }

  /** The name under which an earlier run declared it. */
  #find(helper: HelperName, code: string): string | null {
    const { tree } = this.#facts;
    const nameIn = (statement: Statement): string[] => {
      if (statement.type !== "VariableDeclaration" || statement.kind !== "const") return [];
      const [{ id, init }] = statement.declarations;
      if (id.type !== "Identifier" || !id.name.startsWith(helper) || init === null) return [];
      const isShadowed = [...tree.bindings].some(
        (binding) => binding.name === id.name && binding !== id.binding,
      );
      return !isShadowed && essenceOf(this.#editor.textOf(init)) === essenceOf(code)
        ? [id.name]
        : [];
    };
    return tree.module.program.body.flatMap(nameIn)[0] ?? null;
  }
}
