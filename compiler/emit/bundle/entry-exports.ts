import { returnsEarly } from "../../instrument/entry-result.js";
import { bindingOf } from "../imports.js";
import { exportNameText } from "../printer/literals.js";
import type { BundleContext } from "./context.js";
import { aliasText, sourceClause } from "./externals.js";

/** The statements that end a bundle: they run a wrapped entry, and export what the entry does. */
export const entryStatements = (context: BundleContext): string[] => {
  const { plan, names, helpers, variables, mirrors } = context;
  const { graph, entry } = plan;
  const statements: string[] = [];
  if (plan.wrapped.has(entry.linked.id)) {
    statements.push(`await ${helpers.forModules("importWrapped")}(${variables.recordOf(entry)});`);
  }

  const clauses = entry.linked.exports.map((target) => {
    const access = variables.accessTo(target);
    const binding = access.isReader ? bindingOf(graph, target) : null;
    if (binding !== null && !mirrors.has(binding)) {
      const mirror = names.fresh(target.exportName);
      mirrors.set(binding, mirror);
      variables.declare(`let ${mirror};`);
      const copy = `${mirror} = ${variables.valueOf(target)};`;
      // A `return` leaves the variables after it in their dead zones.
      statements.push(returnsEarly(entry.checked!) ? `try { ${copy} } catch {}` : copy);
    }
    const local = (binding && mirrors.get(binding)) ?? access.name;
    return aliasText(local, exportNameText(target.exportName));
  });
  if (clauses.length > 0) statements.push(`export { ${clauses.join(", ")} };`);
  for (const id of graph.exports.opaqueStarsOf(entry.linked.id)) {
    statements.push(`export * from ${sourceClause(graph.get(id))};`);
  }
  return statements;
};
