// Which parts of the shim a bundle needs, judged by the names in its source.

import { globalNames } from "../globals.js";
import type { CheckedModule, Feature } from "../module.js";
import type { Node } from "../syntax/ast.js";
import { staticName } from "../syntax/targets.js";
import { walk } from "../syntax/traverse.js";
import { type ShimPart, shimParts } from "./parts.js";

/** Stands for the members of a global that is passed on or indexed by a variable. */
const anyMember = "*";

export interface ShimUsage {
  /** The members that are read from each global. */
  readonly globals: Map<string, Set<string>>;
  /** Names that are read from anything but one of Goccia's globals. */
  readonly properties: Set<string>;
  /** Strings, any of which a computed member may use. */
  readonly strings: Set<string>;
  readonly features: ReadonlySet<Feature>;
  hasComputedMember: boolean;
  hasGenerator: boolean;
  hasReviver: boolean;
}

const isMember = (node: Node | null) =>
  node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";

const noteGlobal = (usage: ShimUsage, name: string, member: string | null): void => {
  const members = usage.globals.get(name) ?? new Set();
  if (member !== null) members.add(member);
  usage.globals.set(name, members);
};

/** The member that `parent` reads from a global; null where it can read none. */
const memberRead = (global: Node, parent: Node | null): string | null => {
  if (isMember(parent) && parent.object === global) {
    return staticName(parent) ?? anyMember;
  }
  const isCalled =
    (parent?.type === "NewExpression" || parent?.type === "CallExpression") &&
    parent.callee === global;
  const isTested = parent?.type === "BinaryExpression" || parent?.type === "UnaryExpression";
  return isCalled || isTested ? null : anyMember;
};

const maySendSecondArgument = (call: Node | null): boolean =>
  (call?.type === "CallExpression" || call?.type === "OptionalCallExpression") &&
  (call.arguments.length > 1 || call.arguments[0]?.type === "SpreadElement");

/** The code of a module that counts. */
export interface Extent {
  readonly roots: readonly Node[];
  /** Members that only have the name of something in the shim. */
  readonly ignored: ReadonlySet<Node>;
}

/** `module.features` must be those from before it was lowered. */
export const shimUsageOf = (
  module: CheckedModule,
  { roots, ignored }: Extent = { roots: [module.program], ignored: new Set() },
): ShimUsage => {
  const usage: ShimUsage = {
    globals: new Map(),
    properties: new Set(),
    strings: new Set(),
    features: new Set(module.features),
    hasComputedMember: false,
    hasGenerator: false,
    hasReviver: false,
  };
  // What a module declares is the host's.
  const isOurs = (name: string): boolean => globalNames.has(name) && !module.ambientNames.has(name);
  const free = new Set<Node>(
    [...module.globals].flatMap(([name, nodes]) => (isOurs(name) ? nodes : [])),
  );
  const note = (node: Node, parent: Node | null): void => {
    if (ignored.has(node)) return;
    if (node.type === "Identifier" && free.has(node)) {
      const member = memberRead(node, parent);
      noteGlobal(usage, node.name, member);
      if (node.name === "globalThis" && member !== null) noteGlobal(usage, member, anyMember);
    } else if (isMember(node)) {
      const name = staticName(node);
      if (name !== null && !free.has(node.object)) usage.properties.add(name);
      if (name === null) usage.hasComputedMember = true;
      if (name === "parse") usage.hasReviver ||= maySendSecondArgument(parent);
    } else if (node.type === "ObjectProperty" && parent?.type === "ObjectPattern") {
      usage.properties.add(staticName(node) ?? "");
    } else if (node.type === "StringLiteral") {
      usage.strings.add(node.value);
    } else if (node.type === "TemplateLiteral" && node.expressions.length === 0) {
      usage.strings.add(node.quasis[0].value.raw);
    } else if ("generator" in node && node.generator) {
      usage.hasGenerator = true;
    }
  };
  for (const root of roots) walk(root, note);
  return usage;
};

const readsProperty = (usage: ShimUsage, name: string): boolean =>
  usage.properties.has(name) || (usage.hasComputedMember && usage.strings.has(name));

const readsMember = (usage: ShimUsage, global: string, name: string): boolean => {
  const members = usage.globals.get(global);
  if (members === undefined) return false;
  const isNamed = usage.properties.has(name) || usage.strings.has(name);
  return members.has(name) || (members.has(anyMember) && isNamed);
};

/** `map` and `filter` are an iterator's only in a program that can have an iterator. */
const mayHoldIterator = (usage: ShimUsage): boolean =>
  usage.hasGenerator ||
  usage.globals.has("Iterator") ||
  readsMember(usage, "Symbol", "iterator") ||
  ["keys", "values", "entries", "matchAll", "take", "drop", "toArray"].some((name) =>
    readsProperty(usage, name),
  );

const usesMembers = (usage: ShimUsage, part: ShimPart): boolean =>
  Object.entries(part.members ?? {}).some(([owner, members]) => {
    if (owner === "Iterator.prototype" && !mayHoldIterator(usage)) return false;
    return Object.keys(members).some((name) =>
      owner.endsWith(".prototype") ? readsProperty(usage, name) : readsMember(usage, owner, name),
    );
  });

const isUsed = (usage: ShimUsage, part: ShimPart): boolean => {
  const reads = (global: string, names: readonly string[]): boolean =>
    names.some((name) => readsMember(usage, global, name));
  // What a bundle binds is no member of `globalThis`.
  const names = (global: string): boolean =>
    usage.globals.has(global) || (!part.bound && readsMember(usage, "globalThis", global));
  const escapes = (global: string): boolean => usage.globals.get(global)?.has(anyMember) === true;
  switch (part.name) {
    case "symbols":
      return (
        reads("Symbol", part.properties ?? []) ||
        (["using", "decorators", "matching"] as const).some((name) => usage.features.has(name))
      );
    case "iterator":
      return names("Iterator") || (usage.features.has("using") && mayHoldIterator(usage));
    case "suppressed-error":
      return names("SuppressedError") || usage.features.has("using");
    case "console-prefixes":
      return escapes("console") || reads("console", ["warn", "error", "info", "debug", "trace"]);
    case "json-source":
      return (
        reads("JSON", ["rawJSON", "isRawJSON"]) || (usage.hasReviver && reads("JSON", ["parse"]))
      );
    case "url-parser":
      return names("URL");
    case "semver":
      return escapes("Goccia") || reads("Goccia", ["semver"]);
    default:
      return (
        (part.globals ?? []).some(names) ||
        (part.properties ?? []).some((name) => readsProperty(usage, name)) ||
        usesMembers(usage, part)
      );
  }
};

const merge = (usages: readonly ShimUsage[]): ShimUsage => {
  const merged: ShimUsage = {
    globals: new Map(),
    properties: new Set(usages.flatMap((usage) => [...usage.properties])),
    strings: new Set(usages.flatMap((usage) => [...usage.strings])),
    features: new Set(usages.flatMap((usage) => [...usage.features])),
    hasComputedMember: usages.some((usage) => usage.hasComputedMember),
    hasGenerator: usages.some((usage) => usage.hasGenerator),
    hasReviver: usages.some((usage) => usage.hasReviver),
  };
  for (const [name, members] of usages.flatMap((usage) => [...usage.globals])) {
    merged.globals.set(name, new Set([...(merged.globals.get(name) ?? []), ...members]));
  }
  return merged;
};

/** All of a bundle's modules count at once: one may make the iterator that another maps. */
export const shimPartsOf = (usages: readonly ShimUsage[], parts = shimParts): string[] => {
  const usage = merge(usages);
  return parts.filter((part) => isUsed(usage, part)).map((part) => part.name);
};
