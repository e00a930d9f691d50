import { sumBy } from "es-toolkit";
console.log(sumBy([{ a: 1 }, { a: 2 }], (x) => x.a));
