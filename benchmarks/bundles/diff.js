import { diffWords } from "diff";
console.log(
  diffWords("a b c", "a x c")
    .map((p) => p.value)
    .join("|"),
);
