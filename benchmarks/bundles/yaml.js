import { parse, stringify } from "yaml";
console.log(stringify(parse("a: [1, 2]\nb: { c: true }")));
