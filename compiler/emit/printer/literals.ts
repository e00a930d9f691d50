// Literals as text. None can end an inline script or comment out the rest of a page.

const unsafeInText = /<(?=\/script|!--)|[\u2028\u2029]/giu;

const escapeUnit = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

export const quote = (text: string): string =>
  JSON.stringify(text).replace(unsafeInText, escapeUnit);

export const endsInlineScript = (text: string): boolean => /<(?:\/script|!--)/iu.test(text);

/** An untagged template's text, where an escape cannot be told from its character. */
export const templateText = (raw: string): string =>
  endsInlineScript(raw) ? raw.replace(/<(\/(?=script)|!(?=--))/giu, "<\\$1") : raw;

/** Text for a `//` comment, which only a line break can end. */
export const commentText = (text: string): string => quote(text).slice(1, -1);

export const numberText = (value: number): string => {
  // The names of these values could be shadowed.
  if (Number.isNaN(value)) return "(0 / 0)";
  if (!Number.isFinite(value)) return value > 0 ? "1e999" : "-1e999";
  return Object.is(value, -0) ? "(-0)" : String(value);
};

const identifierName = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const asciiName = /^[A-Za-z$_][\w$]*$/;

export const isIdentifierName = (text: string): boolean =>
  asciiName.test(text) || identifierName.test(text);

/** A name in an `import` or an `export`. */
export const exportNameText = (name: string): string => (asciiName.test(name) ? name : quote(name));

/** A key in an object literal that defines a property, even for `__proto__`. */
export const keyText = (key: string): string =>
  key === "__proto__" ? '["__proto__"]' : exportNameText(key);
