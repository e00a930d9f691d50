import type { Binding } from "../../analysis/scope.js";
import { returnsEarly } from "../../instrument/entry-result.js";
import type { GraphModule } from "../../modules/graph.js";
import type { LinkedExport } from "../../modules/link.js";
import { bindingOf } from "../imports.js";
import { exportNameText } from "../printer/literals.js";
import type { Root } from "./chunks.js";
import type { BundleContext } from "./context.js";
import { aliasText, sourceClause } from "./externals.js";

/** What ends the file of an entry, or of a module that is loaded on demand. */
export interface Ending {
  /** These run a wrapped module. */
  readonly statements: readonly string[];
  readonly exports: readonly string[];
  /** The variables that `exports` name. */
  readonly exported: readonly string[];
}

/** The statement that gives the mirror of a wrapped module's variable its first value. */
const fillMirror = (target: LinkedExport, binding: Binding, context: BundleContext): string => {
  const { plan, names, variables, mirrors } = context;
  if (!mirrors.has(binding)) {
    mirrors.set(binding, names.fresh(target.exportName));
    variables.declare(`let ${mirrors.get(binding)};`, target.moduleId);
  }
  const copy = `${mirrors.get(binding)} = ${variables.valueOf(target)};`;
  if (!plan.splits) return copy;
  // Only the file that declares a variable can assign to it.
  return `${variables.constant(binding, "mirror", () => `() => { ${copy} }`, target.moduleId)}();`;
};

const exportsOf = (module: GraphModule, context: BundleContext): Ending => {
  const { plan, variables, mirrors } = context;
  const { graph } = plan;
  const fills = new Map<Binding, string>();
  const exported = module.linked.exports.map((target) => {
    const access = variables.accessTo(target);
    const binding = access.isReader ? bindingOf(graph, target) : null;
    if (binding === null) return access.name;
    fills.set(binding, fillMirror(target, binding, context));
    return mirrors.get(binding) as string;
  });
  const clauses = module.linked.exports.map(({ exportName }, index) =>
    aliasText(exported[index], exportNameText(exportName)),
  );
  // A `return` leaves the variables after it in their dead zones.
  const mayFail = module.checked !== null && returnsEarly(module.checked);
  return {
    statements: [...fills.values()].map((fill) => (mayFail ? `try { ${fill} } catch {}` : fill)),
    exports: [
      ...(clauses.length > 0 ? [`export { ${clauses.join(", ")} };`] : []),
      ...graph.exports
        .opaqueStarsOf(module.linked.id)
        .map((id) => `export * from ${sourceClause(graph.get(id))};`),
    ],
    exported,
  };
};

/** `import()` resolves to what a `then` gives it: here the namespace that the rest of the bundle has. */
const passNamespace = ({ linked }: GraphModule, { names, variables }: BundleContext): Ending => {
  const namespace = variables.valueOf({ moduleId: linked.id, bindingName: null });
  const [then, resolve] = [names.fresh("then"), names.fresh("resolve")];
  return {
    statements: [`const ${then} = (${resolve}) => ${resolve}(${namespace});`],
    exports: [`export { ${then} as then };`],
    exported: [],
  };
};

export const endingOf = ({ id, isEntry }: Root, context: BundleContext): Ending => {
  const { plan, helpers, variables } = context;
  const module = plan.graph.get(id);
  const run = plan.wrapped.has(id)
    ? [`await ${helpers.forModules("importWrapped")}(${variables.recordOf(module)});`]
    : [];
  const hasNamespace = !isEntry && (plan.selection.namespaces.has(id) || module.linked.isOpen);
  const ending = hasNamespace ? passNamespace(module, context) : exportsOf(module, context);
  return { ...ending, statements: [...run, ...ending.statements] };
};
