// TypeScript's compiler is a second opinion on what the programs about decorators, `using`
// and TypeScript's own forms should print. A program on which it is wrong says why in its first lines.

import { expect } from "chai";
import { outputOf } from "../support/index.js";
import { programs } from "./programs.js";

describe("TypeScript's compiler", () => {
  let typescript;
  before(async () => {
    typescript = (await import("typescript")).default;
  });

  // What it writes is plain JavaScript, which js mode hands to Node's engine with the symbols it needs.
  const printedBy = (text) => {
    const compilerOptions = { target: "ES2022", module: "ESNext", moduleDetection: "force" };
    const { outputText } = typescript.transpileModule(text, { compilerOptions });
    return outputOf(outputText, { mode: "js", compat: "all" }).catch(({ message }) => [message]);
  };

  for (const { name, text, expected } of programs) {
    if (!/^(decorators|using|typescript)\//.test(name)) continue;
    const differs = text.includes("// Differs from TypeScript");
    it(`${differs ? "still differs on" : "agrees on"} ${name}`, async () => {
      const printed = await printedBy(text);
      if (differs) expect(printed).not.to.deep.equal(expected);
      else expect(printed).to.deep.equal(expected);
    });
  }
});
