import { default as Ajv } from "ajv";
const check = new Ajv().compile({ type: "array", items: { type: "integer" } });
console.log(check([1]), check([1.5]));
