export const semverNames = {
  constants: "SEMVER_SPEC_VERSION RELEASE_TYPES",
  classes: "SemVer Comparator Range",
  functions:
    "valid clean parse inc prerelease major minor patch gt gte lt lte eq neq cmp compare rcompare " +
    "compareBuild compareLoose diff sort rsort satisfies coerce",
  ranges:
    "intersects validRange maxSatisfying minSatisfying minVersion gtr ltr outside simplifyRange " +
    "subset toComparators",
};
