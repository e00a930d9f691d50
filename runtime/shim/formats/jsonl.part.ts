import { typedArrayName } from "../../engine/primordials.js";
import { describe } from "../support/operations.js";
import { createNamespace } from "../support/properties.js";
import { type Chunk, toOffset } from "./chunks.js";
import { type Input, lengthOf, parseJsonLines, readJsonLines } from "./jsonl.js";

const requireInput = (value: unknown): Input => {
  if (typeof value === "string" || typedArrayName(value) === "Uint8Array") return value as Input;
  throw new TypeError(`JSONL must be a string or a Uint8Array, not ${describe(value)}`);
};

export const part = {
  JSONL: createNamespace("JSONL", {
    parse: (input: unknown): unknown[] => parseJsonLines(requireInput(input)),
    parseChunk(input: unknown, start: unknown = undefined, end: unknown = undefined): Chunk {
      const source = requireInput(input);
      const length = lengthOf(source);
      return readJsonLines(
        source,
        toOffset(start, 0, length),
        toOffset(end, length, length),
        false,
      );
    },
  }),
};
