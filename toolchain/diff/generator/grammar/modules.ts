// A program is a small graph of modules. Each imports from those before it, and may also import
// from one after it, which closes a cycle.

import { freshName, inScope, nextNumber, type Context, type Variable } from "./context.js";
import { declaration, usingDeclaration } from "./declarations.js";
import { number } from "./primitives.js";
import { action, guarded, statements } from "./statements.js";
import { supportImport } from "./support.js";
import { value } from "./values.js";

export interface Library {
  readonly fileName: string;
  readonly exports: readonly Variable[];
  readonly lines: string[];
}

const importFrom = (context: Context, { fileName, exports }: Library): string => {
  const { random, draft, variables } = context;
  const from = `from "./${fileName}";`;
  const add = (variable: Variable, name: string): unknown =>
    variables.push({ ...variable, name, isMutable: false });

  if (random.chance(0.3)) {
    const namespace = freshName(context, "Namespace");
    for (const variable of exports) add(variable, `${namespace}.${variable.name}`);
    return `import * as ${namespace} ${from}\nlog(Object.keys(${namespace}).join());`;
  }
  const specifiers = exports.map((variable) => {
    const local = freshName(context, variable.name.replace(/\d+$/, ""));
    add(variable, local);
    return `${variable.name} as ${local}`;
  });
  const fallback = draft.isCompat && random.chance(0.5) ? freshName(context, "fallback") : null;
  if (fallback !== null) variables.push({ name: fallback, kind: "any", isMutable: false });
  return `import ${fallback === null ? "" : `${fallback}, `}{ ${specifiers.join(", ")} } ${from}`;
};

/** Top-level code that mostly runs to its end. What it declares is added to `context`. */
const topLevel = (context: Context, count: number, keyword = ""): string[] => {
  const { random, draft } = context;
  const declared = (): string => {
    // A failure here cannot be caught, so these are kept simple.
    const { text, uses } = declaration({ ...context, expressionRoom: random.between(0, 2) });
    return [keyword + text, ...uses.map((use) => guarded([use]))].join("\n");
  };
  return Array.from({ length: count }, () =>
    random.choose([
      [5, declared],
      [5, () => guarded(statements(inScope(context), 1, 2))],
      [0.2, () => action(context)],
      [draft.isExtended && 0.3, () => usingDeclaration(context)],
    ]),
  );
};

const startModule = (start: Context, canAwait: boolean, imported: readonly Library[]) => {
  const context = inScope(start, { frame: { canAwait } });
  return { context, lines: imported.map((library) => importFrom(context, library)) };
};

export const library = (start: Context, index: number, earlier: readonly Library[]): Library => {
  const { random, draft } = start;
  const imported = earlier.filter(() => random.chance(0.5));
  const { context, lines } = startModule(start, random.chance(0.4), imported);
  const firstOwn = context.variables.length;

  const [counter, step] = [freshName(context, "number"), freshName(context, "function")];
  lines.push(
    `export let ${counter} = ${index};`,
    `const bump = () => ++${counter};`,
    `export { bump as ${step} };`,
  );
  context.variables.push({ name: counter, kind: "number", isMutable: true });
  if (context.frame.canAwait) lines.push(`await delayed(${random.between(0, 2)});`);
  lines.push(...topLevel(context, random.between(1, 2), "export "), `log("library", ${index});`);
  if (draft.isCompat) lines.push(`export default ${value({ ...context, expressionRoom: 0 })};`);

  const exports = context.variables.slice(firstOwn);
  exports.push({ name: step, kind: "function", isMutable: false });
  for (const other of imported) {
    const from = `from "./${other.fileName}";`;
    const renamed = (): string => `{ ${other.exports[0].name} as ${freshName(context, "again")} }`;
    const form = random.pick([() => "*", () => `* as ${freshName(context, "all")}`, renamed]);
    if (random.chance(0.4)) lines.push(`export ${form()} ${from}`);
  }
  return { fileName: `library${index}.js`, exports, lines };
};

/** Makes `importer` read a variable of `later`, which may not have been evaluated yet. */
export const closeCycle = (context: Context, importer: Library, later: Library): void => {
  const name = freshName(context, "cyclic");
  importer.lines.unshift(
    `import { ${later.exports[0].name} as ${name} } from "./${later.fileName}";`,
    guarded([`log(${name});`]),
  );
};

export const entry = (start: Context, libraries: readonly Library[]): string[] => {
  const { random } = start;
  const imported = libraries.filter(() => random.chance(0.8));
  const { context, lines } = startModule(start, random.chance(0.6), imported);
  lines.push(...topLevel(context, random.between(1, 2) + Math.floor(context.draft.budget / 15)));

  // How long an import takes is the host's affair, so nothing may run beside one.
  if (context.frame.canAwait && libraries.length > 0 && random.chance(0.5)) {
    const { fileName, exports } = random.pick(libraries);
    const loading = `const loaded = await import("./${fileName}", { with: {} });`;
    const use = guarded([loading, "await settled();", `log(loaded.${exports[0].name});`]);
    lines.push("await settled();", use);
  }
  return [
    ...lines,
    `finish(${nextNumber(context)});`,
    `${number({ ...context, expressionRoom: 0 })};`,
  ];
};

export const moduleText = (lines: readonly string[]): string => {
  const body = lines.join("\n");
  return `${supportImport(body)}\n${body}\n`;
};
