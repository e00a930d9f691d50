import { readFileSync } from "node:fs";
import { parse } from "yaml";

/** An entry of `known-failures.yaml`. */
export interface FailureGroup {
  readonly cause: string;
  /** Absent if all three fail. `bundles` stands for every form of a bundle. */
  readonly backends?: readonly string[];
  /** Plain Node fails these tests too. */
  readonly sharedWithNode?: boolean;
  /** The major versions of Node that the group is about. Absent for all. */
  readonly nodeVersions?: readonly number[];
  /** The tests may also pass. */
  readonly varies?: boolean;
  readonly tests: readonly string[];
}

export const defaultKnownFailures = new URL(
  "../../test262-subset/known-failures.yaml",
  import.meta.url,
);

export const readKnownFailures = (file: string | URL): FailureGroup[] =>
  parse(readFileSync(file, "utf8")) ?? [];

export const varyingTests = (groups: readonly FailureGroup[]): Set<string> =>
  new Set(groups.filter(({ varies }) => varies).flatMap(({ tests }) => tests));

/** The paths that should fail on any of these backends, `bundles` or `node`, with this version of Node. */
export const expectedFailures = (
  groups: readonly FailureGroup[],
  engines: readonly string[],
): Set<string> => {
  const major = Number.parseInt(process.versions.node, 10);
  const concerns = ({ backends, sharedWithNode = false, nodeVersions }: FailureGroup): boolean =>
    (nodeVersions?.includes(major) ?? true) &&
    (engines.includes("node")
      ? sharedWithNode
      : (backends?.some((name) => engines.includes(name)) ?? true));
  return new Set(groups.filter(concerns).flatMap(({ tests }) => tests));
};
