import type { RealmModule, ScriptMap } from "../../compiler/emit/realm-module.js";
import type { StackFrame } from "../engine/contract.js";
import { frameAt } from "../engine/lines.js";
import { jsonParse, stringSlice } from "../engine/primordials.js";

/** The way back from a module's generated script to its source. */
export class Script {
  readonly #fileName: string;
  readonly #module: RealmModule;
  #parsedMap: ScriptMap | null = null;
  #functions: readonly number[] | null = null;

  constructor(fileName: string, module: RealmModule) {
    this.#fileName = fileName;
    this.#module = module;
  }

  get #map(): ScriptMap {
    return (this.#parsedMap ??= jsonParse(this.#module.map) as ScriptMap);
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
    const functions = (this.#functions ??= jsonParse(this.#module.functions) as number[]);
    const { script, sourceText } = this.#module;
    for (let index = 0; index < functions.length; index += 4) {
      const start = functions[index];
      const end = functions[index + 1];
      if (end - start !== generatedText.length) continue;
      if (stringSlice(script, start, end) !== generatedText) continue;
      return stringSlice(sourceText, functions[index + 2], functions[index + 3]);
    }
    return undefined;
  }
}
