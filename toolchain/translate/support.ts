// The modules that translated code imports besides the program's own: parts of the shim, and data.

import { readFileSync } from "node:fs";
import { needsDecoder, valuesExpression } from "../../compiler/emit/bundle/data.js";
import { exportNameText, quote } from "../../compiler/emit/printer/literals.js";
import type { ValuesModule } from "../../compiler/modules/host.js";
import { shimParts, type ShimPart } from "../../compiler/shim/parts.js";
import { shimPartsOf, type ShimUsage } from "../../compiler/shim/usage.js";
import { realmScript } from "../../project/installation/paths.js";

/** The specifier of a module of support: `helpers`, `kernel`, or a part of the shim. */
export type SupportSpecifier = (name: string) => string;

export const helpersName = "helpers";
const kernelName = "kernel";

/** Every host has these, and code that runs beside the host's own has to share them. */
const hostsOwn = new Set(
  `console-prefixes dom-exception base64 microtask structured-clone encoding performance
  url-parser url fetch`.split(/\s+/),
);

const partNamed = (name: string): ShimPart => shimParts.find((part) => part.name === name)!;

/** The parts that a module names and a host may lack. */
export const partsFor = (usage: ShimUsage): ShimPart[] => {
  // The helpers of the other features install the symbols that they need.
  const features = new Set([...usage.features].filter((feature) => feature === "using"));
  return shimPartsOf([{ ...usage, features }])
    .filter((name) => !hostsOwn.has(name))
    .map(partNamed);
};

/** The globals that a part exports, where the others are put on the global object. */
export const exportsOfPart = (part: ShimPart): readonly string[] =>
  (part.bound && part.globals) || [];

const scriptOf = (name: string): string => readFileSync(realmScript(`shim-${name}`), "utf8").trim();

/** The kernel or one part, as a module. However many import it, a host evaluates it once. */
export const shimModule = (name: string, specifierOf: SupportSpecifier): string => {
  if (name === kernelName)
    return `export const $shim = ${scriptOf(name)}(globalThis)({ allowedHosts: [] });\n`;
  const part = partNamed(name);
  const { globals, members, needs = [], bound, immediate } = part;
  const description = bound || immediate ? { name } : { name, globals, members };
  const evaluation = `$shim.part(${quote(name)});`;
  return [
    `import { $shim } from ${quote(specifierOf(kernelName))};`,
    ...needs.map((other) => `import ${quote(specifierOf(other))};`),
    `$shim.add(${JSON.stringify(description)}, ${scriptOf(name)});`,
    ...(bound ? [`export const { ${exportsOfPart(part).join(", ")} } = ${evaluation}`] : []),
    ...(immediate ? [evaluation] : []),
    "",
  ].join("\n");
};

/** A data file as a module that holds its values, and needs no parser. */
export const dataModule = (data: ValuesModule, specifierOf: SupportSpecifier): string => {
  const indexes = [...data.exportNames.keys()];
  const imports = needsDecoder(data)
    ? [
        `import { $shim } from ${quote(specifierOf(kernelName))};`,
        `import ${quote(specifierOf("wire-decoder"))};`,
      ]
    : [];
  const clauses = data.exportNames.map((name, index) => `$${index} as ${exportNameText(name)}`);
  return [
    ...imports,
    `const values = ${valuesExpression(data, new Set(indexes), true)};`,
    ...indexes.map((index) => `const $${index} = values[${index}];`),
    `export { ${clauses.join(", ")} };`,
    "",
  ].join("\n");
};
