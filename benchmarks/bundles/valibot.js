import * as v from "valibot";
console.log(v.safeParse(v.object({ a: v.string() }), { a: 1 }).issues[0].message);
