// Seeded programs in the old style, dense in what a careless rewrite would break: a few names
// are declared again and again, used too early, captured in loops and compared across types.

export const randomFrom = (seed) => {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
};

/** The program prints with `log`, and keeps functions for its end with `later`. */
export const legacyProgram = (seed) => {
  const random = randomFrom(seed);
  const pick = (...options) => options[Math.floor(random() * options.length)];
  const oneOf = (...makers) => pick(...makers)();
  const some = (most, make) => Array.from({ length: 1 + Math.floor(random() * most) }, make);

  const variable = () => pick("a", "b", "c", "d");
  const functionName = () => pick("f", "g", "h");
  const literal = () =>
    pick("0", "1", "2", '"1"', '""', '"ab"', "null", "undefined", "true", "1n", "[1]", "[3, 4, 5]");
  const comment = () => pick("", "", "", "", "", "", " /* note */ ", " // note\n");
  const end = () => pick(";", ";", ";", "\n");

  const atom = () => oneOf(literal, variable, variable, () => pick("i", "j", "list.length"));

  const functionRest = (depth) => {
    const result = oneOf(atom, atom, atom, () =>
      pick("typeof this", "arguments.length", "arguments[0]", "!new.target", "[...arguments]"),
    );
    const body = depth > 0 && random() < 0.6 ? statements(depth - 1) : "";
    return `(${pick("", "", "a", "b, c", "a = 2")})${comment()}{ tick(); ${body} return ${result}${end()} }`;
  };

  const closure = (depth) => `function ${pick("", "", "", "f", "inner")}${functionRest(depth)}`;

  const expression = (depth) =>
    oneOf(
      atom,
      atom,
      () => `${atom()} ${pick("==", "!=")} ${atom()}`,
      () => `(${atom()} ${pick("+", "-", "||", "&&")} ${atom()}) ${pick("==", "!=")} ${atom()}`,
      () => `!(${variable()} == null) + ${pick("1", `(null != ${variable()})`)}`,
      () => `typeof ${variable()} == ${pick('"string"', '"undefined"', variable())}`,
      () => `${pick("isNaN", "isFinite", "parseInt", "parseFloat")}(${atom()})`,
      () => `${functionName()}(${atom()})`,
      () => closure(depth),
      () => `[${atom()}].map(${closure(depth)}${pick("", "", ", 7", ".bind(this)")})`,
      () => `{ m: ${closure(depth)}, n${comment()}: ${closure(0)} }`,
    );

  const use = (depth) =>
    oneOf(
      () => `log(${expression(depth)})`,
      () => `log(${variable()})`,
      () => `${variable()} = ${expression(depth)}`,
      () =>
        `later(${oneOf(
          () => closure(0),
          functionName,
          variable,
          () => `() => ${atom()}`,
        )})`,
      () =>
        `attempt(() => ${oneOf(functionName, variable)}${pick("()", ".name", ".length", ".call(5, 6)", ".m(1)", ".n.name")})`,
      () =>
        `attempt(() => ${pick("new ", "typeof new ", "[] instanceof ", "class extends ")}${oneOf(functionName, variable)}${pick("", ".m")})`.replace(
          /(class extends [\w.]+)/,
          "$1 {}",
        ),
      () => `attempt(() => typeof ${oneOf(functionName, variable)}.prototype)`,
      () =>
        pick(
          "list.length < 6 && list.push(9)",
          "list.pop()",
          "list[1] = 8",
          "log(list[i])",
          "log(list[i])",
          "i++",
          "log(i)",
        ),
    );

  const declarator = (depth) =>
    oneOf(
      variable,
      () => `${variable()} = ${expression(depth)}`,
      () => `${variable()} = ${literal()}`,
      () => pick("{ length: a } = list", "[b, c = 3] = list"),
    );

  const loopHead = () => {
    const counter = pick("i", "i", "j");
    const keyword = pick("var", "var", "let");
    const limit = pick("2", "3", "list.length", "list.length", "list.length - 1", '"ab".length');
    return oneOf(
      () =>
        `${keyword} ${counter} = ${pick(0, 0, 0, 1)}; ${counter} ${pick("<", "<", "<=")} ${limit}; ${counter}${pick("++", " += 1", " += 2")}`,
      () => `${keyword} ${counter} = 0, size = ${limit}; ${counter} < size; ++${counter}`,
      () => `${keyword} ${counter} = ${limit} - 1; ${counter} >= 0; ${counter}--`,
      () => `var ${variable()} ${pick("of", "in")} [5, 6]`,
    );
  };

  const block = (depth) => `{ ${statements(depth - 1)} }`;

  const statement = (depth) =>
    oneOf(
      () => `var ${some(2, () => declarator(depth)).join(`,${comment()} `)}${end()}`,
      () => `var ${variable()} = ${expression(depth)}${end()}`,
      () => use(depth) + end(),
      () => use(depth) + end(),
      () => `log(${variable()})${end()}`,
      ...(depth === 0
        ? []
        : [
            () => `function${pick("", "", "", "*")} ${functionName()}${functionRest(depth)}`,
            () =>
              `if (${atom()}) ${oneOf(
                () => block(depth),
                () => `var ${declarator(0)};`,
              )}`,
            () =>
              `for (${loopHead()}) { ${pick("", "", "var d = list[i];")} tick(); ${statements(depth - 1)} }`,
            () => `for (${loopHead()}) log(list[i]);`,
            () =>
              `for (${loopHead()}) { var e${pick(" = i", " = j", "")}; ${pick("later(() => e)", "later(() => i)", "log(e); e = i")}; }`,
            () =>
              `{ const items = [1, 2, 3]; ${pick("", "", "const same = items; list = same;")} for (${loopHead().replaceAll("list", "items")}) { ${pick("", "const item = items[i];")} tick(); ${pick("", "items.pop();", "items[i] = 0;", "items[1] = 0;", "list.shift();")} log(${pick("items[i]", "i", "0")}); } }`,
            () => `try ${block(depth)} catch (${pick("error", "error", "a")}) ${block(depth)}`,
            () =>
              `switch (${atom()}) { case 1: ${statements(depth - 1)} default: ${statements(depth - 1)} }`,
          ]),
    );

  const statements = (depth) => some(3, () => statement(depth)).join(`${comment()}\n`);

  const part = () =>
    `attempt(function () {\n${pick("", "const list = [1, 2, 3];", "var list = [1, 2];")}\n${statements(2)}\n${statements(1)}\n});`;
  return `let a = 1, b = "1", c = null, d, i = 0, j = 1, list = [7, 8], f = () => 1, g = f, h = f;\n${some(2, part).join("\n")}\n`;
};

const host = `
  const lines = [], kept = [];
  let steps = 0;
  const show = (value) =>
    typeof value === "function" ? "function " + value.name + value.length
    : Array.isArray(value) ? "[" + value.map(show) + "]" : typeof value + " " + String(value);
  const log = (value) => void lines.push(show(value));
  const later = (value) => void kept.push(value);
  const tick = () => { if (++steps > 300) throw new RangeError(); };
  const attempt = (action) => { try { log(action()); } catch (error) { log(error.name); } };
  Function.prototype.toString = () => "source";
`;

/** A script whose value is all that the program printed. */
export const withHost = (program) =>
  `"use strict"; (() => { ${host} { ${program} } kept.slice().forEach(attempt); return lines.join("\\n"); })();`;
