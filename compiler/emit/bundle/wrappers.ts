// A wrapped module is a generator, as in `js` mode: up to its first `yield` it hands out
// readers of its variables, and the rest is its body.

import type { Binding } from "../../analysis/scope.js";
import type { GraphModule } from "../../modules/graph.js";
import { topLevelBinding } from "../imports.js";
import type { ModuleBody } from "../module-body.js";
import type { Output } from "../printer/output.js";
import { quote } from "../printer/literals.js";
import { printStatement } from "../printer/statements.js";
import type { BundleContext } from "./context.js";
import { importCall } from "./externals.js";
import type { ModuleRewriter } from "./references.js";

type Line = string | ModuleBody["statements"][number];

export const writeWrapper = (
  output: Output,
  module: GraphModule,
  lines: readonly Line[],
  { plan, variables, helpers }: BundleContext,
): void => {
  const { linked } = module;
  const dependencies = plan.units
    .dependenciesOf(linked.id)
    .filter((id) => plan.wrapped.has(id))
    .map((id) => variables.recordOf(plan.graph.get(id)));
  const keyword =
    linked.hasTopLevelAwait || linked.kind === "external" ? "async function*" : "function*";
  const definition = `${helpers.forModules("defineModule")}(() => [${dependencies.join(", ")}]`;
  output.writeUnmapped(`const ${variables.recordOf(module)} = ${definition}, ${keyword} () `);
  output.block(lines, (_, line) =>
    typeof line === "string" ? output.writeUnmapped(line) : printStatement(output, line),
  );
  output.writeUnmapped(");\n");
};

export const writeWrappedSource = (
  output: Output,
  rewriter: ModuleRewriter,
  { hoisted, statements }: ModuleBody,
  context: BundleContext,
): void => {
  const { module, copiedImports, mirrorWriters } = rewriter;
  const { variables, mirrors } = context;
  const readers = [...variables.usedOf(module.linked.id)].flatMap(([name, reader]) =>
    name === null
      ? []
      : [`${reader} = () => ${rewriter.nameOf(topLevelBinding(module, name) as Binding)};`],
  );
  const writers = [...mirrorWriters].map(([binding, writer]) => {
    const { name } = binding;
    const setter = `set value(${writer}) { ${mirrors.get(binding)} = ${name} = ${writer}; }`;
    return `const ${writer} = { get value() { return ${name}; }, ${setter} };`;
  });
  const copies = [...copiedImports].map(
    ([name, target]) => `const ${name} = ${variables.valueOf(target)};`,
  );
  const lines = [...readers, ...writers, ...hoisted, "yield;", ...copies, ...statements];
  writeWrapper(output, module, lines, context);
};

/** An external that only lazy modules import is not loaded before one of them is. */
export const writeWrappedExternal = (
  output: Output,
  module: GraphModule,
  context: BundleContext,
): void => {
  const namespace = context.names.fresh("namespace");
  const assignments = [...context.variables.usedOf(module.linked.id)].map(([name, variable]) =>
    name === null
      ? `${variable} = ${namespace};`
      : `${variable} = () => ${namespace}[${quote(name)}];`,
  );
  const load = `const ${namespace} = await ${importCall(module)};`;
  writeWrapper(output, module, ["yield;", load, ...assignments], context);
};
