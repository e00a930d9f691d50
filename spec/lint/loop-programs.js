// Seeded nests of every kind of loop, dense in jumps, labels, closures over counters, names that
// shadow a loop's own, and `finally` blocks that call a jump off. Each is the body of a generator.

import { randomFrom } from "./legacy-programs.js";

export const loopProgram = (seed) => {
  const random = randomFrom(seed);
  const pick = (...options) => options[Math.floor(random() * options.length)];
  const oneOf = (...makers) => pick(...makers)();
  let labelCount = 0;

  const note = () => pick("", "", "", "", "", " /* note */ ", " // note\n");
  const test = () =>
    pick(
      "more()",
      "more() && i < 3",
      "!(!more())",
      "(more(), flip() && more())",
      "more() === true",
      "(yield j, more())",
    );
  const init = () =>
    pick(
      "",
      "let i = 0",
      "let i = 0, j = 5",
      "var k = 0",
      "i = 0",
      "let { i } = { i: 1 }",
      "const c = 1",
      "let i = 0, f = later(() => i)",
    );
  const update = () =>
    pick(
      "",
      "i++",
      "i++",
      "i += 1, log(j)",
      "({ i } = { i: i + 1 })",
      "later(() => i), i++",
      "yield i++",
      "fail(), i++",
    );

  const jump = ({ jumps }) => pick("return;", "fail();", ...jumps, ...jumps, ...jumps);

  const loop = (outer) => {
    const label = random() < 0.5 ? `label${labelCount++}` : null;
    const own = label === null ? [] : [`break ${label};`, `continue ${label};`];
    const inner = {
      depth: outer.depth - 1,
      jumps: [...outer.jumps, "break;", "continue;", ...own],
    };
    const body = () => (random() < 0.8 ? block(inner) : statement(inner));
    const text = oneOf(
      () => `while (${note()}${test()}${note()}) ${body()}`,
      () => `while (true) { if (!more()) break; ${statement(inner)} }`,
      () => `do ${body()} while${note()} (${test()});`,
      () => `for (${init()};${note()} ${test()}; ${update()})${note()} ${body()}`,
      () => `for (${init()}; ${test()}; ${update()}${note()}) ${body()}`,
      () => `for (${pick("const key", "j", "var k")} in${note()} (object = made())) ${body()}`,
      () => `for (const item of closing()) ${body()}`,
    );
    return label === null ? text : `${label}:${note()} ${text}`;
  };

  const labelled = ({ depth, jumps }) => {
    const label = `label${labelCount++}`;
    return `${label}: ${block({ depth: depth - 1, jumps: [...jumps, `break ${label};`] })}`;
  };

  const statement = (context) => {
    const deeper = { ...context, depth: context.depth - 1 };
    const inSwitch = { ...deeper, jumps: [...context.jumps, "break;"] };
    return oneOf(
      () =>
        pick(
          "log([i, j]);",
          "later(() => i);",
          "later(() => j++);",
          "i++;",
          "yield i;",
          "log(`a\n b`);",
        ),
      () =>
        pick("log(i);", "delete object.b;", "delete object.inherited;", "object.z = 1;", "run();"),
      () => `if (flip()) ${jump(context)}`,
      ...(context.depth <= 0
        ? []
        : [
            () => loop(context),
            () => loop(context),
            () => loop(context),
            () => labelled(context),
            () => `if (flip()) ${loop(context)} else log("else");`,
            () => `try ${block(deeper)} ${pick("finally", "catch")} ${block(deeper)}`,
            () =>
              `switch (flip()) { case true: ${statement(inSwitch)} default: ${statement(inSwitch)} }`,
          ]),
    );
  };

  const block = (context) => {
    const list = Array.from({ length: 1 + Math.floor(random() * 3) }, () => statement(context));
    const shadow = pick("", "", "", "", "let i = 7;", "const _ = 1; log(_);");
    return `{ ${shadow} ${list.join(pick(" ", "\n"))}${pick("", "", "", "", jump(context))}${note()} }`;
  };

  const top = { depth: 3, jumps: [] };
  return `const main = { *main() { let i = 0, j = 0;\n${loop(top)}\n${loop(top)}\nlog([i, j]); } }.main;\n`;
};

/** A script whose value is all that the program printed. */
export const withLoopHost = (program) => `"use strict"; (() => {
  const lines = [], kept = [];
  let steps = 0, state = 1, object = {};
  const log = (value) => void lines.push(String(value));
  const later = (action) => void kept.push(action);
  const run = () => kept.slice(-3).forEach((action) => log(action()));
  const random = () => (state = (state * 48271) % 2147483647) % 12;
  const flip = () => random() < 5;
  const more = () => (log("more"), ++steps < 60 && random() < 9);
  const fail = () => { if (random() < 2) throw new RangeError(); };
  const made = () => ({ __proto__: { a: 0, inherited: 1 }, b: 1, 2: 1, a: 1 });
  const closing = () => Object.assign([1, 2].values(), { return: () => (log("closed"), fail(), {}) });
  { ${program}
    try { for (const value of main()) log(value); } catch (error) { log(error.name); } }
  kept.forEach((action) => log(action()));
  return lines.join("|");
})();`;
