// https://html.spec.whatwg.org/multipage/structured-data.html#dom-structuredclone

import { forEachIn, someIn } from "../../engine/lists.js";
import {
  bufferTransfer,
  copyable,
  getOwnPropertyDescriptor,
  hasOwn,
  isArray,
  regExpSource,
  setAdd,
  setHas,
  stringEndsWith,
  stringSlice,
  stringToUpperCase,
  typedArrayLength,
  typedArraySet,
} from "../../engine/primordials.js";
import { type Constructors, deserialize } from "../copy/deserialize.js";
import type { Slot } from "../copy/records.js";
import { type Rules, serialize } from "../copy/serialize.js";
import {
  isDetached,
  isInBounds,
  lengthOf,
  maxLengthOf,
  tracksLength,
  viewTypeOf,
} from "../copy/views.js";
import { environment } from "../environment.js";
import type { part as immutableBuffers } from "../standard/immutable/immutable-buffers.part.js";
import type { part as float16 } from "../standard/float16/float16.part.js";
import { rangeOf } from "../support/bytes.js";
import { listOf, open } from "../support/iteration.js";
import { kindOf, regExpParts, tagOf } from "../support/kinds.js";
import { isObject, optionsObject, requireArguments, toText } from "../support/operations.js";
import { define, defineHidden } from "../support/properties.js";
import { domException } from "./exception.js";

/** The copy stays in this realm, so these hold it ready made. */
type CloneRecord = [kind: "Error" | "Copy", slots: Slot[], copy: object];

const { host } = environment;

const refuse = (what: string): never => {
  const subject = stringToUpperCase(what[0]) + stringSlice(what, 1);
  throw domException(`${subject} could not be cloned.`, "DataCloneError");
};

/** With one thread there is nothing to share memory with, so a shared buffer is copied too. */
const cloneBuffer = (buffer: ArrayBufferLike, isShared: boolean): ArrayBufferLike => {
  if (isDetached(buffer)) refuse("a detached ArrayBuffer");
  const bytes = new Uint8Array(buffer);
  const copy = new (isShared ? SharedArrayBuffer : ArrayBuffer)(typedArrayLength(bytes), {
    maxByteLength: maxLengthOf(buffer) ?? undefined,
  });
  typedArraySet(new Uint8Array(copy), bytes);
  return copy;
};

const cloneError = (error: Error): object => {
  const name = toText(error.name);
  if (tagOf(error) === "DOMException") return domException(error.message, name);
  const known = stringEndsWith(name, "Error") ? (copyable as object as Constructors)[name] : null;
  const message = getOwnPropertyDescriptor(error, "message");
  const hasMessage = message !== undefined && hasOwn(message, "value");
  const copy = new (known ?? copyable.Error)(hasMessage ? toText(message.value) : undefined);
  defineHidden(copy, "stack", error.stack);
  return copy;
};

const immutables = environment.settings.immutableBuffers
  ? environment.part<typeof immutableBuffers>("immutable-buffers")
  : null;

/** An imitated view is one in disguise. A bundle cannot tell, but seldom needs this part. */
const isProxy = (value: object): boolean =>
  host !== null &&
  host.operate("isProxy", value) &&
  !immutables?.isImmutableView(value) &&
  !environment.part<typeof float16>("float16").isFloat16Array(value);

const rules: Rules<CloneRecord> = {
  refuse,

  substitute: (value) => (isObject(value) && isProxy(value) ? refuse("a proxy") : value),

  recordOf(place, kind, { slotOf }) {
    const { value } = place;
    switch (kind) {
      case "Error": {
        const copy = cloneError(value as Error);
        if (!hasOwn(value, "cause")) return ["Error", [], copy];
        return ["Error", ["cause", slotOf((value as Error).cause, place, "cause")], copy];
      }
      case "RegExp": {
        const { source, flags } = regExpParts(value as RegExp);
        if (source === regExpSource(value as RegExp)) return null;
        // Only the shim's own subclass can read a pattern that it has translated for the engine.
        return ["Copy", [], new (value.constructor as RegExpConstructor)(source, flags)];
      }
      case "ArrayBuffer":
        return ["Copy", [], cloneBuffer(value as ArrayBuffer, false)];
      case "Tagged":
        if (tagOf(value) !== "SharedArrayBuffer") return null;
        return ["Copy", [], cloneBuffer(value as SharedArrayBuffer, true)];
      case "TypedArray":
      case "DataView": {
        const view = value as ArrayBufferView;
        if (!isInBounds(view)) refuse("a view whose buffer is detached or too short");
        const { buffer, offset } = rangeOf(view);
        const length = tracksLength(view) ? null : lengthOf(view);
        return ["View", viewTypeOf(view), slotOf(buffer, place, "buffer"), offset, length];
      }
      default:
        return null;
    }
  },
};

export const part = {
  structuredClone(...values: unknown[]): unknown {
    requireArguments(values.length, 1, "structuredClone");
    const { transfer = [] } = optionsObject(values[1] ?? undefined);
    const transferred = (isArray(transfer) ? transfer : listOf(open(transfer))) as ArrayBuffer[];
    const seen = new Set<object>();
    forEachIn(transferred, (buffer) => {
      if (!isObject(buffer) || kindOf(buffer) !== "ArrayBuffer" || setHas(seen, buffer)) {
        refuse("an object in the transfer list");
      }
      setAdd(seen, buffer);
    });
    const serialized = serialize(values[0], "value", rules);
    if (immutables !== null && someIn(transferred, immutables.isImmutable))
      refuse("an immutable ArrayBuffer in the transfer list");
    if (someIn(transferred, isDetached)) refuse("a detached ArrayBuffer");
    forEachIn(transferred, (buffer) => bufferTransfer(buffer, 0));
    return deserialize(serialized, { create: (record) => record[2], global: environment.global });
  },
};

define(part.structuredClone, "length", { value: 1 });
