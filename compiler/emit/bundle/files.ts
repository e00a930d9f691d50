// Makes a bundle's chunks into modules that import from each other what they share.

import { SourceFile } from "../../diagnostics/source-file.js";
import { checkJavaScript } from "../check-javascript.js";
import { shebangOf } from "../header.js";
import { namesExcept } from "../minify/short-names.js";
import { quote } from "../printer/literals.js";
import { Output } from "../printer/output.js";
import { writeLines, type Assembler } from "./assemble.js";
import { specifierFrom } from "./chunk-names.js";
import type { Chunk } from "./chunks.js";
import type { BundleContext } from "./context.js";
import { aliasText, importStatements } from "./externals.js";

/** Stands for the file of the shim, the helpers and the variables that serve all. */
export const runtimeChunk: Chunk = { root: null, units: [], loads: [], externals: [] };

const writeShebang = (output: Output, { root }: Chunk, { plan }: BundleContext): void => {
  const checked = root?.isEntry ? plan.graph.get(root.id).checked : null;
  output.writeUnmapped(checked === null ? "" : shebangOf(checked));
};

export const writeOneFile = (
  chunk: Chunk,
  assembler: Assembler,
  context: BundleContext,
): Output => {
  const { plan, variables } = context;
  const output = new Output();
  writeShebang(output, chunk, context);
  writeLines(
    output,
    chunk.externals.flatMap((id) => importStatements(plan.graph.get(id), variables.usedOf(id))),
  );
  assembler.writeRuntime(output);
  assembler.writeDeclarations(output, () => true);
  assembler.writeUnits(output, chunk);
  writeLines(output, assembler.endingOf(chunk)?.exports ?? []);
  return output;
};

/** A file's code before its imports and exports. Every top-level name is one variable of the whole bundle. */
interface Draft {
  readonly body: Output;
  readonly declared: readonly string[];
  readonly free: ReadonlySet<string>;
  /** By variable, the name under which other files import it. */
  readonly shared: Map<string, string>;
}

const draftOf = (chunk: Chunk, assembler: Assembler): Draft => {
  const body = new Output();
  const homes = new Set<string | null>(chunk === runtimeChunk ? [null] : chunk.units);
  if (chunk === runtimeChunk) assembler.writeRuntime(body);
  assembler.writeDeclarations(body, (home) => homes.has(home));
  assembler.writeUnits(body, chunk);
  const { program, globals } = checkJavaScript(new SourceFile("chunk.mjs", body.text));
  const declared = new Set(program.scope?.names.keys());
  const exported = assembler.endingOf(chunk)?.exported.filter((name) => !declared.has(name)) ?? [];
  return {
    body,
    declared: [...declared],
    free: new Set([...globals.keys(), ...exported]),
    shared: new Map(),
  };
};

const nameSharedVariables = (drafts: readonly Draft[], isMinified: boolean): void => {
  const wanted = new Set(drafts.flatMap(({ free }) => [...free]));
  for (const { declared, shared } of drafts) {
    const nextName = namesExcept(new Set());
    for (const name of declared)
      if (wanted.has(name)) shared.set(name, isMinified ? nextName() : name);
  }
};

export interface SplitOptions {
  readonly nameOf: (chunk: Chunk) => string;
  readonly isMinified: boolean;
}

export const writeSplitFiles = (
  assembler: Assembler,
  context: BundleContext,
  { nameOf, isMinified }: SplitOptions,
): Map<Chunk, Output> => {
  const { plan, variables } = context;
  const drafts = new Map(
    [runtimeChunk, ...plan.chunks].map((chunk) => [chunk, draftOf(chunk, assembler)]),
  );
  const runtime = drafts.get(runtimeChunk)?.body.text === "" ? [] : [runtimeChunk];
  nameSharedVariables([...drafts.values()], isMinified);
  const homes = new Map(
    [...drafts].flatMap(([chunk, { shared }]) => [...shared.keys()].map((name) => [name, chunk])),
  );
  const externalIds = [...plan.selection.needs.keys()].filter(plan.units.isExternal);

  const externalImports = (chunk: Chunk, { free }: Draft): string[] =>
    [...new Set([...chunk.externals, ...externalIds])].flatMap((id) => {
      const locals = new Map([...variables.usedOf(id)].filter(([, local]) => free.has(local)));
      const isNeeded = locals.size > 0 || chunk.externals.includes(id);
      return isNeeded ? importStatements(plan.graph.get(id), locals) : [];
    });

  /** A root's file imports all that it needs, in order. The others find it evaluated. */
  const chunkImports = (chunk: Chunk, { free }: Draft): string[] => {
    const first = chunk.root === null ? [] : [...runtime, ...chunk.loads];
    const clauses = new Map<Chunk, string[]>(first.map((other) => [other, []]));
    for (const name of free) {
      const home = homes.get(name);
      if (home === undefined) continue;
      const clause = aliasText(drafts.get(home)?.shared.get(name) as string, name);
      if (clauses.get(home)?.push(clause) === undefined) clauses.set(home, [clause]);
    }
    return [...clauses].map(([other, names]) => {
      const source = quote(specifierFrom(nameOf(chunk), nameOf(other)));
      return names.length === 0
        ? `import ${source};`
        : `import { ${names.join(", ")} } from ${source};`;
    });
  };

  const fileOf = (chunk: Chunk): Output => {
    const draft = drafts.get(chunk) as Draft;
    const output = new Output();
    writeShebang(output, chunk, context);
    writeLines(output, [...externalImports(chunk, draft), ...chunkImports(chunk, draft)]);
    output.writeOutput(draft.body);
    const clauses = [...draft.shared].map(([name, alias]) => aliasText(name, alias));
    writeLines(output, clauses.length === 0 ? [] : [`export { ${clauses.join(", ")} };`]);
    writeLines(output, assembler.endingOf(chunk)?.exports ?? []);
    return output;
  };
  return new Map([...plan.chunks, ...runtime].map((chunk) => [chunk, fileOf(chunk)]));
};
