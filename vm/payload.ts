// A module's bytecode as one string, for a realm. Most functions of a library are never called,
// so each one's code is parsed only when it is.

import { jsonParse } from "../runtime/engine/primordials.js";
import { joinTexts, splitTexts } from "../runtime/engine/texts.js";
import type { Bytecode, Constant, FunctionBody, FunctionHead, ModuleVariable } from "./bytecode.js";

interface Tables {
  readonly constants: Constant[];
  readonly variables: readonly ModuleVariable[];
  readonly heads: readonly FunctionHead[];
}

export interface Payload extends Tables {
  readonly text: string;
  lineStarts(): readonly number[];
  bodyOf(index: number): FunctionBody;
}

const firstBody = 3;

export const writePayload = ({
  text,
  lineStarts,
  constants,
  variables,
  functions,
}: Bytecode): string => {
  const bodies: string[] = [];
  const heads = functions.map(({ code, positions, handlers, ...head }) => {
    bodies.push(JSON.stringify({ code, positions, handlers }));
    return head;
  });
  const tables = JSON.stringify({ constants, variables, heads });
  return joinTexts([tables, text, JSON.stringify(lineStarts), ...bodies]);
};

export const readPayload = (payload: string): Payload => {
  const textAt = splitTexts(payload);
  const { constants, variables, heads }: Tables = jsonParse(textAt(0));
  let lineStarts: readonly number[] | undefined;
  return {
    constants,
    variables,
    heads,
    text: textAt(1),
    lineStarts: () => (lineStarts ??= jsonParse(textAt(2)) as number[]),
    bodyOf: (index) => jsonParse(textAt(firstBody + index)),
  };
};
