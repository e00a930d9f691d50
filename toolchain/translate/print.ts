import { legalComments, shebangOf } from "../../compiler/emit/header.js";
import { printStatements } from "../../compiler/emit/print.js";
import { Output } from "../../compiler/emit/printer/output.js";
import { createSourceMap, type SourceMap } from "../../compiler/emit/source-map.js";
import { withinStack } from "../../compiler/emit/within-stack.js";
import type { Translation } from "./translate.js";

export interface Printed {
  readonly code: string;
  readonly map: SourceMap;
}

/** Without comments, and with a map that is exact at every operator. `source` is the map's name for the file. */
export const printTranslation = ({ module, body }: Translation, source: string): Printed => {
  const output = new Output();
  output.write(shebangOf(module) + legalComments(module));
  output.source = module.file;
  withinStack(module, () => printStatements(output, body));
  return { code: output.text, map: createSourceMap(output, () => source) };
};
