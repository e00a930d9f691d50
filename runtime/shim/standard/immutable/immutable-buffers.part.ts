// https://tc39.es/proposal-immutable-arraybuffer/, imitated. It is evaluated before the program
// runs, so that no program holds a constructor whose views can write.

import {
  apply,
  bufferByteLength,
  construct,
  isView,
  typedArrayBuffer,
  weakMapHas,
  weakMapSet,
} from "../../../engine/primordials.js";
import {
  replaceConstructor,
  replaceValue,
  withTraps,
  type Constructor,
} from "../../../realm/guards/replace.js";
import { copyOfBytes, sliceOfBytes } from "../../support/bytes.js";
import { defineMembers } from "../../support/properties.js";
import { isImmutableView, learnMethods, rangeIn, refuseWrite, withoutWrites } from "./views.js";

const viewNames =
  `Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array
  Float16Array Float32Array Float64Array BigInt64Array BigUint64Array DataView`.split(/\s+/);

const immutableBuffers = new WeakMap<object, true>();

const isImmutable = (value: unknown): boolean => weakMapHas(immutableBuffers, value);

const madeImmutable = (buffer: ArrayBuffer): ArrayBuffer => {
  weakMapSet(immutableBuffers, buffer, true);
  return buffer;
};

const guardViews = (original: Constructor): void => {
  const standIn: Constructor = replaceConstructor(original, {
    construct(_, parameters, newTarget) {
      const view = construct(original, parameters, newTarget === standIn ? original : newTarget);
      return parameters.length > 0 && isImmutable(parameters[0]) ? withoutWrites(view) : view;
    },
  });
};

const guardTransfer = (name: "transfer" | "transferToFixedLength"): void => {
  const guarded = withTraps(ArrayBuffer.prototype[name], {
    apply: (method, buffer, parameters) =>
      isImmutable(buffer) ? refuseWrite() : apply(method, buffer, parameters),
  });
  replaceValue(ArrayBuffer.prototype, name, guarded);
};

const imitate = (): void => {
  learnMethods();
  for (const name of viewNames) {
    // The shim's own Float16Array is behind a getter, and is a proxy already.
    const original = Object.getOwnPropertyDescriptor(globalThis, name)?.value;
    if (original !== undefined) guardViews(original);
  }
  guardTransfer("transfer");
  guardTransfer("transferToFixedLength");
  const { transferToFixedLength } = ArrayBuffer.prototype;

  const members: ThisType<ArrayBuffer> = {
    get immutable(): boolean {
      bufferByteLength(this);
      return isImmutable(this);
    },
    transferToImmutable(newLength: unknown = undefined): ArrayBuffer {
      return madeImmutable(apply(transferToFixedLength, this, [newLength]));
    },
    sliceToImmutable(start: unknown, end: unknown): ArrayBuffer {
      const length = bufferByteLength(this);
      const bytes = new Uint8Array(this, 0, length);
      const [from, to] = rangeIn(length, start, end);
      const copy = copyOfBytes(sliceOfBytes(bytes, from, to));
      return madeImmutable(typedArrayBuffer(copy) as ArrayBuffer);
    },
  };
  defineMembers(ArrayBuffer.prototype, members);
  defineMembers(ArrayBuffer, {
    isView: (value: unknown): boolean => isView(value) || isImmutableView(value),
  });
};

if (!("immutable" in ArrayBuffer.prototype)) imitate();

export const part = { isImmutable, isImmutableView };
