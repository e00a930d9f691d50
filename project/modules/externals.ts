const patternOf = (external: string): RegExp =>
  new RegExp(`^${external.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}(?:/|$)`, "s");

/** Whether `--external` names an import, or the package that it is in. */
export const isNamedExternal = (externals: readonly string[], specifier: string): boolean =>
  externals.some((external) => patternOf(external).test(specifier));
