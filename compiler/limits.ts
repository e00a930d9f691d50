// The sizes beyond which a program is refused at once, rather than worked on until memory runs out.

/** In UTF-16 code units. */
export const maxSourceLength = 32 * 2 ** 20;

export const maxModules = 50_000;
