// `Goccia.semver`: the package `semver`, and its folders of modules as groups.

import semver from "semver";
import { objectKeys, stringSplit } from "../../engine/primordials.js";
import { forEachIn } from "../../engine/lists.js";
import { define } from "../support/properties.js";
import { semverNames } from "./semver-names.js";

type Members = Record<string, unknown>;

const group = (names: string): Members => {
  const members: Members = {};
  forEachIn(stringSplit(names, " "), (name) => (members[name] = (semver as Members)[name]));
  return members;
};

const classes = group(semverNames.classes);
const functions = group(semverNames.functions);
const ranges = group(semverNames.ranges);

// Minifying has taken their names.
forEachIn(objectKeys(classes), (name) => define(classes[name] as object, "name", { value: name }));

export const part = {
  ...group(semverNames.constants),
  ...classes,
  ...functions,
  ...ranges,
  classes,
  functions,
  ranges: { ...ranges, valid: ranges.validRange, simplify: ranges.simplifyRange },
};
