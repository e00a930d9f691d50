// As in TypeScript's output, `namespace Shop { export const name = "A"; export class Cup {} }` becomes:
//
//   let Shop;
//   ((object) => {
//     object.name = "A";
//     class Cup {}
//     object.Cup = Cup;
//   })(Shop || (Shop = {}));

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type {
  Declaration,
  Expression,
  Identifier,
  MemberExpression,
  Namespace,
  Statement,
  TSEnumDeclaration,
} from "../syntax/ast.js";
import {
  declaredIdentifiers,
  isDeclaration,
  isNamespace,
  namesOf,
  withoutExport,
} from "../syntax/bound-names.js";
import * as build from "../syntax/builders.js";
import type { UniqueName } from "../syntax/unique-names.js";
import { findEntities, isExported, partOf, type Entity, type Part } from "./entities.js";
import { fillMergedEnum, fillTypeScriptEnum, needsTypeScript, repeatedMembers } from "./enums.js";
import { declareMembers } from "./members.js";

export interface Expansion {
  readonly uniqueName: UniqueName;
  readonly typescriptEnums: boolean;
  readonly diagnostics: Diagnostic[];
  /** Whether a declaration was marked for `storeMembers`. */
  hasMembers: boolean;
}

const read = (id: Identifier): Identifier => build.identifier(id, id.name);

const propertyOf = (object: string, id: Identifier): MemberExpression =>
  build.member(id, build.identifier(id, object), id.name);

const orNewObject = (target: () => Identifier | MemberExpression): Expression => {
  const at = target();
  return build.logical(at, "||", [at, build.assignment(at, target(), build.object(at, []))]);
};

const fillIn = (at: Part, object: string, body: Statement[], value: Expression): Statement =>
  build.expressionStatement(
    build.call(at, build.arrow(at, [object], build.block(at, body)), [value]),
  );

const exportIf = (isWanted: boolean, declaration: Declaration): Statement =>
  isWanted ? { ...build.exportNames(declaration, []), declaration } : declaration;

/** A class or a function that a namespace can add to. */
const namesFunction = (statement: Statement, name: string): boolean => {
  const node =
    statement.type === "ExportDefaultDeclaration"
      ? statement.declaration
      : withoutExport(statement);
  const isFunction = node.type === "ClassDeclaration" || node.type === "FunctionDeclaration";
  return isFunction && node.id?.name === name;
};

/** Expands the statements of one block, or of one namespace's body. */
class ListExpander {
  readonly #expansion: Expansion;
  readonly #entities: ReadonlyMap<Part, Entity>;
  readonly #list: readonly Statement[];
  /** The variable that holds the namespace whose body this is. */
  readonly #owner: string | null;
  readonly #declared = new Set<Entity>();
  /** The variable that holds each merged enum until it is finished. */
  readonly #unfinished = new Map<Entity, string>();

  constructor(
    expansion: Expansion,
    entities: ReadonlyMap<Part, Entity>,
    list: readonly Statement[],
    owner: string | null,
  ) {
    this.#expansion = expansion;
    this.#entities = entities;
    this.#list = list;
    this.#owner = owner;
  }

  expand(): Statement[] {
    return this.#list
      .flatMap((statement) => this.#expandPart(statement))
      .flatMap((statement) => this.#storeExport(statement));
  }

  #expandPart(statement: Statement): Statement[] {
    const part = partOf(statement);
    if (part === null) return [statement];
    const entity = this.#entities.get(part)!;
    const isTypeScript = this.#expansion.typescriptEnums || needsTypeScript(entity);
    if (!isTypeScript && entity.parts.length === 1) return [statement];
    this.#expansion.hasMembers = true;
    if (entity.parts[0] === part) this.#expansion.diagnostics.push(...repeatedMembers(entity));
    return isTypeScript
      ? this.#typeScriptPart(part, entity, isExported(statement))
      : this.#mergedEnum(part as TSEnumDeclaration, entity, isExported(statement));
  }

  #typeScriptPart(part: Part, entity: Entity, exported: boolean): Statement[] {
    const { id } = part;
    const object = this.#expansion.uniqueName(id.name);
    const body = isNamespace(part)
      ? this.#namespaceBody(part, entity, object)
      : fillTypeScriptEnum(part, entity, object);
    if (isNamespace(part) && this.#list.some((statement) => namesFunction(statement, id.name))) {
      return [fillIn(part, object, body, read(id))];
    }
    const owner = exported ? this.#owner : null;
    const value =
      owner === null
        ? orNewObject(() => read(id))
        : build.assignment(
            id,
            read(id),
            orNewObject(() => propertyOf(owner, id)),
          );
    const filling = fillIn(part, object, body, value);
    if (this.#declared.has(entity)) return [filling];
    this.#declared.add(entity);
    return [exportIf(exported && owner === null, build.variable(part, "let", id, null)), filling];
  }

  #namespaceBody(node: Namespace, entity: Entity, object: string): Statement[] {
    const own = new Set(node.body.flatMap(namesOf));
    const others = [...entity.exportedNames].filter((name) => !own.has(name));
    const body = new ListExpander(this.#expansion, this.#entities, node.body, object).expand();
    return [...declareMembers(node.id, others, object), ...body];
  }

  #mergedEnum(node: TSEnumDeclaration, entity: Entity, exported: boolean): Statement[] {
    const { id } = node;
    const { uniqueName } = this.#expansion;
    const members = this.#unfinished.get(entity) ?? uniqueName("members");
    this.#unfinished.set(entity, members);
    const object = uniqueName(id.name);
    const filling = fillIn(node, object, fillMergedEnum(node, entity, object, members), read(id));
    if (entity.parts[0] !== node) return [filling];
    const begin = build.callHelper(node, "beginEnum", build.literal(node, id.name));
    const unfinished = build.member(node, build.identifier(node, members), "object");
    return [
      build.variable(node, "const", members, begin),
      exportIf(exported, build.variable(node, "const", id, unfinished)),
      filling,
    ];
  }

  /** What a namespace exports is its property: a variable at all times, anything else once made. */
  #storeExport(statement: Statement): Statement[] {
    const owner = this.#owner;
    const node = withoutExport(statement);
    if (owner === null || node === statement || !isDeclaration(node)) return [statement];
    if (node.type === "VariableDeclaration") return [{ ...node, storedIn: owner }];
    const [id] = declaredIdentifiers(node);
    return [node, build.expressionStatement(build.assignment(id, propertyOf(owner, id), read(id)))];
  }
}

/** Replaces the namespaces among these statements, and the enums that no backend knows. */
export const expandDeclarations = (statements: Statement[], expansion: Expansion): Statement[] =>
  statements.some((statement) => partOf(statement) !== null)
    ? new ListExpander(expansion, findEntities(statements), statements, null).expand()
    : statements;
