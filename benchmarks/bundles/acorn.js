import { parse } from "acorn";
console.log(parse("a + b", { ecmaVersion: 2022 }).body[0].expression.operator);
