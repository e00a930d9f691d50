// Well-known symbols of explicit resource management, decorator metadata and pattern matching.

export const installSymbols = (): void => {
  const names = ["dispose", "asyncDispose", "metadata", "customMatcher"];
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    if (!(name in Symbol)) Object.defineProperty(Symbol, name, { value: Symbol(`Symbol.${name}`) });
  }
};
