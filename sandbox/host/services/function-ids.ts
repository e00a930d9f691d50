// A realm knows a host function by its name and by where it came from, not by a number, so
// that a run which resumes in another process finds that process's function.

const separator = "\0";

/** `origin` is empty for a global, and otherwise tells a module's or a result's from a namesake. */
export const functionId = (name: string, origin: string): string =>
  origin === "" ? name : name + separator + origin;

export const nameOfFunction = (id: string): string => id.split(separator, 1)[0];
