import { deflate, inflate } from "pako";
import { wordsOf } from "./inputs.js";

const bytes = Uint8Array.from(wordsOf(120_000).join(" "), (character) => character.charCodeAt(0));
const packed = deflate(bytes);
console.log(packed.length, inflate(packed).length === bytes.length);
