// https://html.spec.whatwg.org/multipage/structured-data.html#structuredserializeinternal

import { environment } from "../environment.js";
import {
  arrayPush,
  bufferByteLength,
  bufferMaxByteLength,
  bufferResizable,
  bufferTransfer,
  copyable,
  dateGetTime,
  hasOwn,
  isArray,
  mapForEach,
  mapGet,
  mapHas,
  mapSet,
  objectKeys,
  regExpSource,
  setAdd,
  setForEach,
  stringEndsWith,
  typedArraySet,
} from "../../engine/primordials.js";
import { rangeOf } from "../support/bytes.js";
import { listOf, open } from "../support/iteration.js";
import { type Kind, hasHiddenState, kindOf, regExpParts, tagOf, unbox } from "../support/kinds.js";
import { forEachIn } from "../../engine/lists.js";
import {
  type Properties,
  isObject,
  optionsObject,
  requireArguments,
  toText,
} from "../support/operations.js";
import { define, defineHidden, setData } from "../support/properties.js";
import { domException } from "./exception.js";

type Constructors = Record<string, new (...values: unknown[]) => object>;

const refusal = (what: string): Error =>
  domException(`${what} could not be cloned.`, "DataCloneError");

const cloneBuffer = (buffer: ArrayBuffer): ArrayBuffer => {
  if (buffer.detached) throw refusal("A detached ArrayBuffer");
  const maxByteLength = bufferResizable?.(buffer) ? bufferMaxByteLength(buffer) : undefined;
  const copy = new ArrayBuffer(bufferByteLength(buffer), { maxByteLength });
  typedArraySet(new Uint8Array(copy), new Uint8Array(buffer));
  return copy;
};

const cloneShared = (buffer: SharedArrayBuffer): SharedArrayBuffer => {
  const copy = new SharedArrayBuffer(buffer.byteLength);
  typedArraySet(new Uint8Array(copy), new Uint8Array(buffer));
  return copy;
};

const cloneError = (error: Error): object => {
  const name = toText(error.name);
  if (tagOf(error) === "DOMException") return domException(error.message, name);
  const isStandard = stringEndsWith(name, "Error") && name in copyable;
  const Standard = (copyable as object as Constructors)[isStandard ? name : "Error"];
  const copy = new Standard(hasOwn(error, "message") ? error.message : undefined);
  defineHidden(copy, "stack", error.stack);
  return copy;
};

const cloneGraph = (root: unknown, copies: Map<object, object>): unknown => {
  /** Objects whose contents are still to be copied, so that depth costs no stack. */
  const pending: (() => void)[] = [];

  const copyProperties = (source: object, copy: object): void =>
    forEachIn(objectKeys(source), (key) => {
      if (hasOwn(source, key)) setData(copy, key, clone((source as Properties)[key]));
    });

  const copyContents = (source: object, copy: object, kind: Kind): void => {
    if (kind === "Map") {
      const map = copy as Map<unknown, unknown>;
      mapForEach(source as typeof map, (value, key) => mapSet(map, clone(key), clone(value)));
    } else if (kind === "Set") {
      setForEach(source as Set<unknown>, (value) => setAdd(copy as Set<unknown>, clone(value)));
    } else if (kind === "Error" && hasOwn(source, "cause")) {
      defineHidden(copy, "cause", clone((source as Error).cause));
    } else if (kind === "Object" || kind === "Array" || kind === "Tagged") {
      copyProperties(source, copy);
    }
  };

  const cloneView = (view: ArrayBufferView): object => {
    const name = tagOf(view);
    const { buffer, offset, byteLength } = rangeOf(view);
    const View = (copyable as object as Constructors)[name] ?? environment.global(name);
    const elementSize = (View as { BYTES_PER_ELEMENT?: number }).BYTES_PER_ELEMENT ?? 1;
    return new View(clone(buffer), offset, byteLength / elementSize);
  };

  const createEmpty = (value: object, kind: Kind): object => {
    switch (kind) {
      case "Object":
        return {};
      case "Array":
        return new Array((value as unknown[]).length);
      case "Map":
        return new Map();
      case "Set":
        return new Set();
      case "Date":
        return new copyable.Date(dateGetTime(value as Date));
      case "RegExp": {
        const { source, flags } = regExpParts(value as RegExp);
        // Only the shim's own subclass can read a pattern that it has translated for the engine.
        const isTranslated = source !== regExpSource(value as RegExp);
        return new (isTranslated ? (value.constructor as RegExpConstructor) : RegExp)(
          source,
          flags,
        );
      }
      case "Error":
        return cloneError(value as Error);
      case "ArrayBuffer":
        return cloneBuffer(value as ArrayBuffer);
      case "TypedArray":
      case "DataView":
        return cloneView(value as ArrayBufferView);
      case "Tagged":
        // With one thread there is nothing to share memory with, so it is copied.
        if (tagOf(value) === "SharedArrayBuffer") return cloneShared(value as SharedArrayBuffer);
        if (hasHiddenState(value)) throw refusal(`#<${tagOf(value)}>`);
        return {};
      default:
        return Object(unbox(value, kind));
    }
  };

  const clone = (value: unknown): unknown => {
    if (typeof value === "symbol") throw refusal(String(value));
    if (typeof value === "function") throw refusal("A function");
    if (!isObject(value)) return value;
    const known = mapGet(copies, value);
    if (known !== undefined) return known;
    const kind = kindOf(value);
    const copy = createEmpty(value, kind);
    mapSet(copies, value, copy);
    arrayPush(pending, () => copyContents(value, copy, kind));
    return copy;
  };

  const result = clone(root);
  forEachIn(pending, (fill) => fill());
  return result;
};

export const part = {
  structuredClone(...values: unknown[]): unknown {
    requireArguments(values.length, 1, "structuredClone");
    const { transfer = [] } = optionsObject(values[1] ?? undefined);
    const transferred = isArray(transfer) ? transfer : listOf(open(transfer));
    const copies = new Map<object, object>();
    forEachIn(transferred, (buffer) => {
      if (!isObject(buffer) || kindOf(buffer) !== "ArrayBuffer" || mapHas(copies, buffer)) {
        throw refusal("An object in the transfer list");
      }
      mapSet(copies, buffer, cloneBuffer(buffer as object as ArrayBuffer));
    });
    const result = cloneGraph(values[0], copies);
    forEachIn(transferred, (buffer) => bufferTransfer(buffer as ArrayBuffer, 0));
    return result;
  },
};

define(part.structuredClone, "length", { value: 1 });
