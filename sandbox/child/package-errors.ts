// An error in a package's code that is the realm's doing names the package, and what it needs.

import type { SourceModule } from "../../compiler/modules/host.js";
import type { ThrownDescription } from "../../runtime/realm/bridge.js";
import { undefinedNameIn } from "../results.js";

const useStrict = /^["']use strict["']/m;
const strictOnlyFailure =
  /read.only property|has only a getter|is not extensible|Cannot delete property|Cannot create property|'callee'/;

const isAssignedIn = (line: string, name: string): boolean =>
  new RegExp(
    String.raw`(?<![\w$.])${name.replaceAll("$", "\\$")}\s*(?:=(?![=>])|\s(?:in|of)\s)`,
  ).test(line);

/** Null if nothing shows that the package lacks something. */
export const needOfPackage = (
  thrown: ThrownDescription,
  { packageName, commonJs, text }: SourceModule,
): { readonly message: string; readonly suggestion: string } | null => {
  const needs = (what: string, suggestion: string) => ({
    message: `${thrown.message}: the package '${packageName}' needs ${what}`,
    suggestion,
  });
  const name = undefinedNameIn(thrown);
  if (commonJs !== undefined && !useStrict.test(text)) {
    const line = text.split(/\r\n?|[\n\u2028\u2029]/)[(thrown.line ?? 0) - 1] ?? "";
    const usesThis = /properties of undefined/.test(thrown.message) && /\bthis[.[]/.test(line);
    const isSloppy =
      name === undefined
        ? thrown.type === "TypeError" && (usesThis || strictOnlyFailure.test(thrown.message))
        : isAssignedIn(line, name);
    if (isSloppy) {
      const what = name === undefined ? "sloppy mode, or was used wrongly" : "sloppy mode";
      return needs(what, "All code runs in strict mode: use a newer release, or another package");
    }
  }
  if (name !== undefined) {
    return needs(
      `the global '${name}', which this program does not have`,
      "--preset=agent adds timers, 'process', 'Buffer' and 'crypto'; the host can supply any other global",
    );
  }
  if (!thrown.message.startsWith("Dynamic code generation")) return null;
  return needs(
    "the Function constructor",
    "Pass --unsafe-function-constructor and --compat-all, or use a package that makes no code",
  );
};
