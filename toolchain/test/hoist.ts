// Makes the calls of `vi.mock` and `vi.hoisted` in a test file run before its imports. Each becomes
// an exported function, which exists before its module is evaluated, and every line keeps its number.

import MagicString from "magic-string";
import type { CheckedModule } from "../../compiler/module.js";
import type { CallExpression, Node, Statement } from "../../compiler/syntax/ast.js";
import { staticName } from "../../compiler/syntax/targets.js";
import { boundIdentifiers } from "../../compiler/syntax/bound-names.js";
import { walk } from "../../compiler/syntax/traverse.js";

export interface MockCall {
  readonly specifier: string;
  readonly member: "mock" | "unmock" | "doMock";
  readonly hasFactory: boolean;
  /** Of the object literals in its factory: exports that the real module may lack. */
  readonly keys: readonly string[];
}

export interface Hoisting {
  readonly text: string;
  readonly calls: readonly MockCall[];
  /** The statements that call the functions, as members of `test`. */
  readonly steps: readonly string[];
}

const memberOfVi = (node: Node | null): string | null => {
  const callee = node?.type === "CallExpression" ? node.callee : null;
  const isOfVi =
    callee?.type === "MemberExpression" &&
    callee.object.type === "Identifier" &&
    /^vi(?:test)?$/.test(callee.object.name);
  return isOfVi ? staticName(callee) : null;
};

const withoutAwait = (node: Node | null): Node | null =>
  node?.type === "AwaitExpression" ? node.argument : node;

const keysIn = (factory: Node | undefined): string[] => {
  const keys: (string | null)[] = [];
  if (factory)
    walk(
      factory,
      (node, parent) => void (parent?.type === "ObjectExpression" && keys.push(staticName(node))),
    );
  return keys.filter((key) => key !== null);
};

export const hoistMocks = ({ program, file }: CheckedModule): Hoisting => {
  const text = new MagicString(file.text);
  const calls: MockCall[] = [];
  const steps: string[] = [];
  const wrapped = new Set<Node | null>();

  const opening = (awaits: boolean): string => {
    const name = `$hoisted${steps.length}`;
    steps.push(`${awaits ? "await " : ""}test.${name}();`);
    return `export ${awaits ? "async " : ""}function ${name}() { `;
  };

  const wrap = (statement: Statement): void => {
    const [declarator, other] =
      statement.type === "VariableDeclaration" ? statement.declarations : [];
    const value =
      statement.type === "ExpressionStatement"
        ? statement.expression
        : other
          ? null
          : (declarator?.init ?? null);
    const call = withoutAwait(value);
    if (!["mock", "hoisted"].includes(memberOfVi(call) ?? "")) return;
    wrapped.add(call);
    text.appendLeft(statement.end, " }");
    if (declarator === undefined)
      return void text.prependRight(statement.start, opening(call !== value));
    const { id } = declarator;
    const names = boundIdentifiers(id).map(({ name }) => name);
    const target = id.type === "Identifier" ? id.name : file.text.slice(id.start, id.end);
    text.appendRight(statement.start, `var ${names.join(", ")}; ${opening(call !== value)}`);
    const lineEnds = file.text
      .slice(statement.start, value!.start)
      .replace(/.+/g, "")
      .slice(target.replace(/.+/g, "").length);
    text.update(statement.start, value!.start, `(${target} = ${lineEnds}`);
    text.prependLeft(value!.end, ")");
  };

  const note = (call: CallExpression, member: MockCall["member"]): void => {
    const [first, factory] = call.arguments;
    const path = first?.type === "ImportExpression" ? first.source : first;
    if (path?.type !== "StringLiteral") return;
    if (path !== first) text.update(first.start, first.end, JSON.stringify(path.value));
    calls.push({
      specifier: path.value,
      member,
      hasFactory: factory !== undefined,
      keys: keysIn(factory),
    });
    // As in Vitest, one in a test or a block counts for the whole file too.
    if (member === "mock" && !wrapped.has(call))
      text.append(`\n${opening(false)}${text.slice(call.start, call.end)}; }`);
  };

  for (const statement of program.body) wrap(statement as Statement);
  walk(program, (node) => {
    const member = memberOfVi(node);
    if (member === "mock" || member === "unmock" || member === "doMock")
      note(node as CallExpression, member);
  });
  return { text: `${text}`, calls, steps };
};
