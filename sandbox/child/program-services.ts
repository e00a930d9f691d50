import type { ChildServices } from "../../runtime/realm/services.js";
import type { Program } from "./program.js";

/** The services that concern one realm's modules. */
export const programServices = (
  program: Program,
): Omit<ChildServices, "print" | "cancelRequest"> => ({
  deliverModule: (id) => program.deliver(id),
  deliverImport: (request, importerId) => program.deliver(program.addImport(request, importerId)),
  resolveUrl: (specifier, importerId, base) => program.resolveUrl(specifier, importerId, base),
  compileFunction: (keyword, parameters, body) =>
    program.addFunction({ keyword, parameters, body }),
  compileScript: (text) => program.addScript(text),
});
