/** https://tc39.es/ecma262/#sec-gettemplateobject */
export const templateObject = (cooked: (string | undefined)[], raw: string[]): object =>
  Object.freeze(Object.defineProperty(cooked, "raw", { value: Object.freeze(raw) }));
