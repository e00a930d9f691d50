// Finds the namespaces and enums that are declarations of one thing.
// https://www.typescriptlang.org/docs/handbook/declaration-merging.html

import type { Namespace, Statement, TSEnumDeclaration } from "../syntax/ast.js";
import { isNamespace, namesOf, withoutExport } from "../syntax/bound-names.js";

export type Part = Namespace | TSEnumDeclaration;

export interface Entity {
  readonly parts: Part[];
  /** The statement lists that hold them. Only what a merged namespace exports can be in several. */
  readonly lists: Set<readonly Statement[]>;
  /** What its namespaces export. The body of each can use all of it by name. */
  readonly exportedNames: Set<string>;
  readonly exportedEntities: Map<string, Entity>;
}

export const isExported = (statement: Statement): boolean =>
  isNamespace(statement) ? statement.isExported : withoutExport(statement) !== statement;

export const partOf = (statement: Statement): Part | null => {
  const node = withoutExport(statement);
  return isNamespace(node) || node.type === "TSEnumDeclaration" ? node : null;
};

const entityIn = (table: Map<string, Entity>, name: string): Entity => {
  const entity = table.get(name) ?? {
    parts: [],
    lists: new Set(),
    exportedNames: new Set(),
    exportedEntities: new Map(),
  };
  table.set(name, entity);
  return entity;
};

/** The entity of each part in these statements, and in their namespaces. */
export const findEntities = (statements: readonly Statement[]): Map<Part, Entity> => {
  const found = new Map<Part, Entity>();
  const search = (list: readonly Statement[], owner: Entity | null): void => {
    const local = new Map<string, Entity>();
    for (const statement of list) {
      const exporter = isExported(statement) ? owner : null;
      for (const name of namesOf(statement)) exporter?.exportedNames.add(name);
      const part = partOf(statement);
      if (part === null) continue;
      const entity = entityIn(exporter?.exportedEntities ?? local, part.id.name);
      entity.parts.push(part);
      entity.lists.add(list);
      found.set(part, entity);
      if (!isNamespace(part)) continue;
      for (const name of part.ambientExports) entity.exportedNames.add(name);
      search(part.body, entity);
    }
  };
  search(statements, null);
  return found;
};
