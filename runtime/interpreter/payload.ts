// A prepared module as text: one line of JSON for the module, and then the JSON of each
// function's body. A body is parsed on its function's first call, which most never get.

import { jsonParse, stringIndexOf, stringSlice } from "../engine/primordials.js";
import type { FunctionNode, PreparedModule } from "./tree.js";

/** What a function has in place of its body: where that is, among the bodies. */
interface BodySpan {
  readonly from: number;
  readonly to: number;
}

/** Outside the realm. */
export class PayloadWriter {
  #bodies = "";

  setAside(body: unknown): BodySpan {
    const from = this.#bodies.length;
    this.#bodies += JSON.stringify(body);
    return { from, to: this.#bodies.length };
  }

  finish(module: Record<keyof PreparedModule, unknown>): string {
    return `${JSON.stringify(module)}\n${this.#bodies}`;
  }
}

export const readPayload = (payload: string): PreparedModule & { readonly bodies: string } => {
  const end = stringIndexOf(payload, "\n");
  return { ...jsonParse(stringSlice(payload, 0, end)), bodies: stringSlice(payload, end + 1) };
};

export const readBody = (node: FunctionNode, bodies: string): FunctionNode["body"] => {
  const { from, to } = node.body as unknown as BodySpan;
  return jsonParse(stringSlice(bodies, from, to));
};
