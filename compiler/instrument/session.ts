import { reanalyse } from "../check.js";
import { separateExports } from "../lower/exports.js";
import { declaredNames } from "../lower/targets.js";
import type { CheckedModule } from "../module.js";
import type { Statement } from "../syntax/ast.js";
import { share, useSharedVariables } from "./shared-scope.js";

const hoistedKinds: ReadonlySet<string> = new Set(["import", "function", "var"]);

/**
 * Makes a module one entry of a session: it sees the top-level variables of the others, and they
 * see its own. A name may be declared again, and a declaration that throws leaves the old one.
 */
export const joinSession = (module: CheckedModule): void => {
  const { program } = module;
  useSharedVariables(module, [...module.globals.keys()]);
  separateExports(program);

  const hoisted = [...program.scope!.names.values()].filter(
    ({ kind, identifier }) => identifier !== null && hoistedKinds.has(kind),
  );
  const withSharing = (statement: Statement): Statement[] => [
    statement,
    ...declaredNames(statement)
      .map(({ binding }) => binding!)
      .filter(({ kind }) => !hoistedKinds.has(kind))
      .map(share),
  ];
  program.body = [...hoisted.map(share), ...program.body.flatMap(withSharing)];
  reanalyse(module);
};
