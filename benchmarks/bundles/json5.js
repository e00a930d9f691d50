import { default as json5 } from "json5";
console.log(json5.stringify(json5.parse("{ a: 0x10, /* b */ c: [1,], }")));
