import { diffWords } from "diff";
import { wordsOf } from "./inputs.js";

const [before, after] = [1, 2].map((seed) => wordsOf(1200, seed).join(" "));
console.log(diffWords(before, after).length);
