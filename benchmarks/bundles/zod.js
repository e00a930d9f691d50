import { z } from "zod";
const s = z.object({ a: z.string().min(2), b: z.number().int() });
console.log(
  JSON.stringify([
    s.parse({ a: "xy", b: 1 }),
    s.safeParse({ a: "" }).error.issues.map((i) => i.message),
  ]),
);
