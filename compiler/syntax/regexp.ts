import { RegExpSyntaxError, RegExpValidator } from "@eslint-community/regexpp";

export type RegExpVerdict =
  | { readonly kind: "portable" | "needs-lowering" }
  | { readonly kind: "invalid"; readonly reason: string };

/** Whether a pattern may have modifiers, or two named groups. */
const mayBeRecent = /\(\?[ims-]|\(\?<[^=!].*\(\?<[^=!]/;

const hostAccepts = (pattern: string, flags: string): boolean => {
  try {
    return new RegExp(pattern, flags) instanceof RegExp;
  } catch {
    return false;
  }
};

const validate = (pattern: string, flags: string): RegExpVerdict => {
  const groupNames = new Set<string>();
  let isRecent = false;
  const validator = new RegExpValidator({
    onModifiersEnter: () => {
      isRecent = true;
    },
    onCapturingGroupEnter: (_start, name) => {
      if (name === null) return;
      isRecent ||= groupNames.has(name);
      groupNames.add(name);
    },
  });
  try {
    validator.validateLiteral(`/${pattern}/${flags}`);
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    return { kind: "invalid", reason: error.message };
  }
  return { kind: isRecent || !hostAccepts(pattern, flags) ? "needs-lowering" : "portable" };
};

/**
 * The host checks a common literal far faster than a validator in JavaScript does. Recent
 * syntax goes to the validator, so that the verdict does not depend on the host's age.
 */
export const classifyRegExp = (pattern: string, flags: string): RegExpVerdict =>
  !mayBeRecent.test(pattern) && hostAccepts(pattern, flags)
    ? { kind: "portable" }
    : validate(pattern, flags);
