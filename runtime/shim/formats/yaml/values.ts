// From the nodes of one YAML document to values. An alias is its anchor's own value, not a copy.

import { type ParsedNode, type YAMLMap, isAlias, isMap, isScalar } from "yaml";
import {
  arrayJoin,
  arrayPush,
  createObject,
  hasOwn,
  isArray,
  jsonStringify,
  objectKeys,
  stringSlice,
} from "../../../engine/primordials.js";
import { forEachIn, mapList } from "../../../engine/lists.js";
import { type Properties, isObject } from "../../support/operations.js";
import { setData } from "../../support/properties.js";
import { matches } from "../../support/text.js";
import { depthLimit, tooDeep } from "../errors.js";
import { mismatch, resolvePlain, resolveTagged, standardTag } from "./scalars.js";
import { isTaggedScalar, tagCollection } from "../../support/tagged-values.js";

/** How many values all the aliases of a text may stand for, were each written out. */
const aliasLimit = 1_000_000;

/** A long string counts as one value for each so many characters. */
const charactersPerValue = 100;

export type Refuse = (offset: number, reason: string) => never;

interface Anchor {
  value: unknown;
  /** The values within it, aliases written out. Zero until its end has been read. */
  size: number;
}

/** A key that is a collection becomes a string like JSON. */
const keyText = (value: unknown, depth: number, refuse: () => never): string => {
  if (typeof value === "string") return jsonStringify(value);
  if (!isObject(value) || isTaggedScalar(value)) return String(value);
  if (depth > depthLimit) refuse();
  const inner = (item: unknown): string => keyText(item, depth + 1, refuse);
  if (isArray(value)) return `[${arrayJoin(mapList(value, inner), ", ")}]`;
  return `{${arrayJoin(
    mapList(objectKeys(value), (key) => `${inner(key)}: ${inner(value[key])}`),
    ", ",
  )}}`;
};

const isMergeKey = (key: ParsedNode | null): boolean =>
  isScalar(key) && key.type === "PLAIN" && key.source === "<<" && key.tag === undefined;

/** Gives a function for each document of one text. */
export const createConverter = (refuse: Refuse): ((root: ParsedNode | null) => unknown) => {
  let anchors: Record<string, Anchor | undefined>;
  let size = 0;
  let aliased = 0;

  const follow = (name: string, offset: number): unknown => {
    const anchor = anchors[name] ?? refuse(offset, `the alias *${name} has no anchor before it`);
    size += anchor.size;
    aliased += anchor.size;
    if (aliased > aliasLimit) refuse(offset, "its aliases stand for more than 1,000,000 values");
    return anchor.value;
  };

  const merge = (target: Properties, sources: unknown, offset: number): void =>
    forEachIn(isArray(sources) ? sources : [sources], (source) => {
      if (!isObject(source) || isArray(source)) refuse(offset, "only mappings can be merged");
      const mapping = source as Properties;
      forEachIn(
        objectKeys(mapping),
        (key) => hasOwn(target, key) || setData(target, key, mapping[key]),
      );
    });

  const fillMapping = (target: Properties, node: YAMLMap.Parsed, depth: number): void => {
    const written: Record<string, boolean> = createObject(null);
    forEachIn(node.items, ({ key, value }) => {
      const offset = (key ?? node).range[0];
      if (isMergeKey(key)) return merge(target, convert(value, depth), offset);
      const keyValue = convert(key, depth);
      let name = key === null || (isScalar(key) && key.source === "") ? "" : null;
      name ??=
        typeof keyValue === "string"
          ? keyValue
          : keyText(keyValue, 0, () => refuse(offset, tooDeep));
      if (written[name]) refuse(offset, `the key ${jsonStringify(name)} is repeated`);
      written[name] = true;
      setData(target, name, convert(value, depth));
    });
  };

  const convert = (node: ParsedNode | null, depth: number): unknown => {
    if (node === null) return null;
    const offset = node.range[0];
    if (isAlias(node)) return follow(node.source, offset);
    const { tag } = node;
    const anchor: Anchor = { value: isMap(node) ? {} : [], size: 0 };
    if (node.anchor !== undefined) anchors[node.anchor] = anchor;
    const sizeBefore = size++;
    const refuseTag = () =>
      refuse(offset, `the value is not a valid !!${stringSlice(tag ?? "", standardTag.length)}`);

    if (isScalar(node)) {
      const { source, type } = node;
      size += (source.length / charactersPerValue) >>> 0;
      if (tag !== undefined) anchor.value = resolveTagged(source, tag, type === "PLAIN");
      else anchor.value = type === "PLAIN" ? resolvePlain(source) : source;
      if (anchor.value === mismatch) refuseTag();
    } else {
      if (depth >= depthLimit) refuse(offset, tooDeep);
      if (isMap(node)) fillMapping(anchor.value as Properties, node, depth + 1);
      else
        forEachIn(node.items, (item) =>
          arrayPush(anchor.value as unknown[], convert(item, depth + 1)),
        );
      if (tag !== undefined && tag !== "!" && tag !== standardTag + (isMap(node) ? "map" : "seq")) {
        if (matches(/^tag:yaml.org,2002:(?:str|int|float|bool|null|map|seq)$/, tag)) refuseTag();
        tagCollection(anchor.value as object, tag);
      }
    }
    anchor.size = size - sizeBefore;
    return anchor.value;
  };

  return (root) => {
    anchors = createObject(null);
    return convert(root, 0);
  };
};
