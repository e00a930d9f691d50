// https://tc39.es/ecma262/#sec-parsemodule

import type { ImportAttribute, ImportClause, Node, Program, StringLiteral } from "../syntax/ast.js";
import { declaredIdentifiers } from "../syntax/bound-names.js";
import { nameOf } from "../syntax/keys.js";
import { forEachChild } from "../syntax/traverse.js";
import type {
  ImportEntry,
  IndirectExport,
  LocalExport,
  ModuleRecord,
  ModuleRequest,
} from "./record.js";

const importNameOf = (clause: ImportClause): string | null => {
  if (clause.type === "ImportSpecifier") return nameOf(clause.imported);
  return clause.type === "ImportDefaultSpecifier" ? "default" : null;
};

const hasTopLevelAwait = (program: Program): boolean => {
  let found = false;
  const search = (node: Node, parent: Node, key: string): void => {
    if (found || (key === "body" && "params" in parent)) return;
    found =
      node.type === "AwaitExpression" ||
      (node.type === "ForOfStatement" && node.await) ||
      (node.type === "VariableDeclaration" && node.kind === "await using");
    forEachChild(node, search);
  };
  forEachChild(program, search);
  return found;
};

export const describeModule = (program: Program, typeExports: readonly string[]): ModuleRecord => {
  const requests: ModuleRequest[] = [];
  const requestIndexes = new Map<string, number>();
  const imports = new Map<string, ImportEntry>();
  const localExports: LocalExport[] = [];
  const indirectExports: IndirectExport[] = [];
  const starExports: number[] = [];

  const requestOf = (
    { value, start, end }: StringLiteral,
    written: ImportAttribute[],
    phase?: "defer",
  ): number => {
    const entries = written.map((attribute) => [nameOf(attribute.key), attribute.value.value]);
    const key = JSON.stringify([value, entries.toSorted(), phase]);
    const index = requestIndexes.get(key) ?? requests.length;
    requestIndexes.set(key, index);
    requests[index] ??= {
      specifier: value,
      attributes: Object.fromEntries(entries),
      start,
      end,
      ...(phase && { phase }),
    };
    return index;
  };

  // Requests keep their source order, and an export may come before the import that it names.
  for (const item of program.body) {
    if (!("source" in item) || item.source === null) continue;
    const request = requestOf(
      item.source,
      item.attributes,
      "phase" in item ? item.phase : undefined,
    );
    if (item.type === "ExportAllDeclaration") starExports.push(request);
    for (const clause of item.type === "ImportDeclaration" ? item.specifiers : []) {
      const { start, end, local } = clause;
      imports.set(local.name, {
        request,
        importName: importNameOf(clause),
        localName: local.name,
        start,
        end,
      });
    }
  }

  for (const item of program.body) {
    if (item.type === "ExportDefaultDeclaration" && item.binding !== null) {
      localExports.push({ exportName: "default", localName: item.binding.name });
    }
    if (item.type !== "ExportNamedDeclaration") continue;
    for (const { name } of item.declaration === null ? [] : declaredIdentifiers(item.declaration)) {
      localExports.push({ exportName: name, localName: name });
    }
    for (const specifier of item.specifiers) {
      const { start, end } = specifier;
      const exportName = nameOf(specifier.exported);
      const name = specifier.type === "ExportSpecifier" ? nameOf(specifier.local) : null;
      const origin =
        item.source === null
          ? imports.get(name ?? "")
          : { request: requestOf(item.source, item.attributes), importName: name };
      if (origin === undefined) localExports.push({ exportName, localName: name ?? "" });
      else
        indirectExports.push({
          exportName,
          request: origin.request,
          importName: origin.importName,
          start,
          end,
        });
    }
  }

  const values = new Set([...localExports, ...indirectExports].map(({ exportName }) => exportName));
  return {
    requests,
    imports: [...imports.values()],
    localExports,
    indirectExports,
    starExports,
    typeExports: typeExports.filter((name) => !values.has(name)),
    hasTopLevelAwait: hasTopLevelAwait(program),
  };
};
