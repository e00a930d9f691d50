import type { RealmModule, ScriptMap } from "../../compiler/emit/realm-module.js";
import type { StackFrame } from "../engine/contract.js";
import { frameAt } from "../engine/lines.js";
import { createObject, jsonParse, stringSlice, stringStartsWith } from "../engine/primordials.js";

interface FunctionPlace {
  readonly start: number;
  readonly sourceStart: number;
  readonly sourceEnd: number;
  /** Another whose text in the script is as long. */
  readonly next: FunctionPlace | undefined;
}

type FunctionsByLength = Record<number, FunctionPlace | undefined>;

/** The way back from a module's generated script to its source. */
export class Script {
  readonly #fileName: string;
  readonly #module: RealmModule;
  #parsedMap: ScriptMap | null = null;
  #functions: FunctionsByLength | null = null;

  constructor(fileName: string, module: RealmModule) {
    this.#fileName = fileName;
    this.#module = module;
  }

  get #map(): ScriptMap {
    return (this.#parsedMap ??= jsonParse(this.#module.map) as ScriptMap);
  }

  get #functionsByLength(): FunctionsByLength {
    if (this.#functions !== null) return this.#functions;
    const table: FunctionsByLength = createObject(null);
    const offsets = jsonParse(this.#module.functions) as number[];
    for (let index = offsets.length - 4; index >= 0; index -= 4) {
      const start = offsets[index];
      const length = offsets[index + 1] - start;
      const next = table[length];
      table[length] = {
        start,
        sourceStart: offsets[index + 2],
        sourceEnd: offsets[index + 3],
        next,
      };
    }
    return (this.#functions = table);
  }

  frameAt(functionName: string | null, sourceOffset: number): StackFrame {
    const lines = { fileName: this.#fileName, lineStarts: this.#map.lineStarts };
    return frameAt(functionName, lines, sourceOffset);
  }

  /** Negative for code that only joins the module to others. */
  sourceOffsetOf(scriptOffset: number): number {
    const { generated, original } = this.#map;
    let low = 0;
    let high = generated.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (generated[middle] <= scriptOffset) low = middle;
      else high = middle - 1;
    }
    return original[low];
  }

  /** The source of the function that has this text in the script. */
  sourceTextOf(generatedText: string): string | undefined {
    const { script, sourceText } = this.#module;
    for (let found = this.#functionsByLength[generatedText.length]; found; found = found.next) {
      const { start, sourceStart, sourceEnd } = found;
      if (stringStartsWith(script, generatedText, start))
        return stringSlice(sourceText, sourceStart, sourceEnd);
    }
    return undefined;
  }
}
