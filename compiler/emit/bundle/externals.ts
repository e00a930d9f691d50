// What stays an import.

import type { GraphModule } from "../../modules/graph.js";
import { exportNameText, quote } from "../printer/literals.js";

const attributesOf = ({ loaded }: GraphModule): string | null => {
  const entries = Object.entries(loaded.kind === "external" ? loaded.attributes : {});
  const members = entries.map(([key, value]) => `${exportNameText(key)}: ${quote(value)}`);
  return members.length === 0 ? null : `{ ${members.join(", ")} }`;
};

/** What follows `from`. */
export const sourceClause = (module: GraphModule): string => {
  const attributes = attributesOf(module);
  return quote(module.linked.fileName) + (attributes === null ? "" : ` with ${attributes}`);
};

export const importCall = (module: GraphModule): string => {
  const attributes = attributesOf(module);
  const options = attributes === null ? "" : `, { with: ${attributes} }`;
  return `import(${quote(module.linked.fileName)}${options})`;
};

export const aliasText = (name: string, alias: string): string =>
  name === alias ? name : `${name} as ${alias}`;

/** `locals` has the bundle's name for each export that it uses; null stands for the namespace. */
export const importStatements = (
  module: GraphModule,
  locals: ReadonlyMap<string | null, string>,
): string[] => {
  const source = sourceClause(module);
  const named = [...locals].flatMap(([name, local]) =>
    name === null ? [] : [aliasText(exportNameText(name), local)],
  );
  const clauses = [
    ...(locals.has(null) ? [`* as ${locals.get(null)}`] : []),
    ...(named.length > 0 ? [`{ ${named.join(", ")} }`] : []),
  ];
  if (clauses.length === 0) return [`import ${source};`];
  return clauses.map((clause) => `import ${clause} from ${source};`);
};
