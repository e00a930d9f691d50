import { default as MagicString } from "magic-string";
const text = new MagicString("one two").overwrite(4, 7, "three");
console.log(`${text}`, text.generateMap().mappings);
