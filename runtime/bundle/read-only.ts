import { constantAssignment } from "../engine/errors.js";

/** Stands for an import where it is assigned to. */
export const readOnly = (read: () => unknown): { value: unknown } => ({
  get value() {
    return read();
  },
  set value(_) {
    throw constantAssignment();
  },
});
