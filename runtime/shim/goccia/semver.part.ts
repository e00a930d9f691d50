// `Goccia.semver`: the package `semver`, and its folders of modules as groups.

import semver from "semver";
import { objectKeys, stringSplit } from "../../engine/primordials.js";
import { forEachIn } from "../../engine/lists.js";
import { define } from "../support/properties.js";

type Members = Record<string, unknown>;

const group = (names: string): Members => {
  const members: Members = {};
  forEachIn(stringSplit(names, " "), (name) => (members[name] = (semver as Members)[name]));
  return members;
};

const classes = group("SemVer Comparator Range");
const functions = group(
  "valid clean parse inc prerelease major minor patch gt gte lt lte eq neq cmp compare rcompare " +
    "compareBuild compareLoose diff sort rsort satisfies coerce",
);
const ranges = group(
  "intersects validRange maxSatisfying minSatisfying minVersion gtr ltr outside simplifyRange " +
    "subset toComparators",
);

// Minifying has taken their names.
forEachIn(objectKeys(classes), (name) => define(classes[name] as object, "name", { value: name }));

export const part = {
  ...group("SEMVER_SPEC_VERSION RELEASE_TYPES"),
  ...classes,
  ...functions,
  ...ranges,
  classes,
  functions,
  ranges: { ...ranges, valid: ranges.validRange, simplify: ranges.simplifyRange },
};
