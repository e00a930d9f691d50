import { parse } from "acorn";
import { wordsOf } from "./inputs.js";

const source = wordsOf(1000)
  .map(
    (word, index) =>
      `function ${word}${index}(list, { size = ${index} }) { for (const item of list) if (item.${word} > size * 2) return [\`\${item}\`, "${word}", (x) => x + 1]; }`,
  )
  .join("\n");
console.log(
  Array.from(
    { length: 5 },
    () => parse(source, { ecmaVersion: 2022, locations: true }).body.length,
  ).join(),
);
