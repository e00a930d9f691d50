const identifier = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export const isIdentifier = (name: string): boolean => identifier.test(name);

export const capitalised = (word: string): string =>
  word.replace(/^./u, (first) => first.toUpperCase());

/** `get-price` is `getPrice`. A name that is an identifier stays, since descriptions cite it. */
export const identifierOf = (name: string): string => {
  if (isIdentifier(name)) return name;
  const [first = "", ...others] = name.match(/[\p{ID_Continue}$]+/gu) ?? [];
  const joined = first + others.map(capitalised).join("");
  return isIdentifier(joined) ? joined : `_${joined}`;
};

/** As a script would write it: `items[0].id`. */
export const pathText = (keys: readonly PropertyKey[]): string =>
  keys
    .map((key, index) => {
      if (typeof key === "string" && isIdentifier(key)) return index === 0 ? key : `.${key}`;
      return `[${typeof key === "string" ? JSON.stringify(key) : String(key)}]`;
    })
    .join("");
