// The text at the top of a bundle that brings in its parts of the shim.

import { type ShimPart, shimParts } from "./parts.js";

export interface PreludeOptions {
  /** The text of `dist/realm/shim-<name>.js`: a function expression. */
  readonly readPart: (name: string) => string;
  readonly allowedHosts?: readonly string[];
}

export interface Prelude {
  readonly code: string;
  /** The same text, by the part that each piece is. */
  readonly pieces: ReadonlyMap<string, string>;
  /** The globals that `code` declares as variables. */
  readonly boundNames: readonly string[];
}

/** These need no captured intrinsics, so a bundle with no other part does without the kernel. */
const selfContained: readonly string[] = [
  "symbols",
  "suppressed-error",
  "console-prefixes",
  "microtask",
];

const withNeeds = (name: string): string[] => {
  const needs = shimParts.find((part) => part.name === name)?.needs ?? [];
  return [name, ...needs.flatMap(withNeeds)];
};

const boundNamesOf = (part: ShimPart): readonly string[] =>
  part.bound ? (part.globals ?? []) : [];

export const shimPrelude = (names: readonly string[], options: PreludeOptions): Prelude => {
  const wanted = new Set(names.flatMap(withNeeds));
  const parts = shimParts.filter((part) => wanted.has(part.name));
  const hasKernel = parts.some((part) => !selfContained.includes(part.name));
  const script = (name: string): string => options.readPart(name).trim();

  const statementsOf = (part: ShimPart): string[] => {
    const declaration = part.bound ? `let { ${boundNamesOf(part).join(", ")} } = ` : "";
    if (!hasKernel) return [`${declaration}${script(part.name)}(globalThis);`];
    const { name, globals, members } = part;
    const description = part.bound || part.immediate ? { name } : { name, globals, members };
    const addition = `$shim.add(${JSON.stringify(description)}, ${script(name)});`;
    if (!part.bound && !part.immediate) return [addition];
    return [addition, `${declaration}$shim.part(${JSON.stringify(name)});`];
  };

  const settings = JSON.stringify({ allowedHosts: options.allowedHosts ?? [] });
  const pieces = new Map<string, string>();
  if (hasKernel)
    pieces.set("kernel", `const $shim = ${script("kernel")}(globalThis)(${settings});\n`);
  for (const part of parts) pieces.set(part.name, `${statementsOf(part).join("\n")}\n`);
  return {
    code: [...pieces.values()].join(""),
    pieces,
    boundNames: parts.flatMap(boundNamesOf),
  };
};
