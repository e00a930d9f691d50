// https://tc39.es/ecma262/#sec-private-names

import {
  privateAccessorWithout,
  privateFieldAddedTwice,
  privateMethodAssignment,
  privateMethodOfStranger,
  privateMethodsAddedTwice,
  privateReadOfStranger,
  privateSearchInPrimitive,
  privateWriteToStranger,
  readOfNullish,
  writeOfNullish,
} from "../../engine/errors.js";
import { isObject, Stamp, type Callable } from "../../engine/objects.js";
import { apply } from "../../engine/primordials.js";

/** Each evaluation of this class makes a new private field of the host's. */
const createField = () =>
  class Field extends Stamp {
    #value: unknown;

    constructor(target: object, value: unknown) {
      super(target);
      this.#value = value;
    }

    static has(target: unknown): target is Field {
      return isObject(target) && #value in target;
    }

    static read(target: Field): unknown {
      return target.#value;
    }

    static write(target: Field, value: unknown): void {
      target.#value = value;
    }
  };

/** One `#name` of one evaluation of a class. The class definition gives it its functions. */
export class PrivateName {
  /** With its `#`. */
  readonly name: string;
  readonly kind: "field" | "method" | "accessor";
  readonly className: string;
  readonly isStatic: boolean;
  method: unknown = undefined;
  getter: Callable | undefined = undefined;
  setter: Callable | undefined = undefined;
  /** A field's value, or the mark of an object that has the method or accessor. */
  readonly #field = createField();

  constructor(name: string, kind: PrivateName["kind"] = "field", className = "", isStatic = false) {
    this.name = name;
    this.kind = kind;
    this.className = className;
    this.isStatic = isStatic;
  }

  /** https://tc39.es/ecma262/#sec-privatefieldadd, and the same for a method or an accessor. */
  add(target: object, value?: unknown): void {
    if (this.#field.has(target)) {
      throw this.kind === "field"
        ? privateFieldAddedTwice(this.name)
        : privateMethodsAddedTwice(this.className);
    }
    void new this.#field(target, value);
  }

  /** `#name in target` */
  isIn(target: unknown): boolean {
    if (!isObject(target)) throw privateSearchInPrimitive(this.name, target);
    return this.#field.has(target);
  }

  /** https://tc39.es/ecma262/#sec-privateget */
  get(target: unknown): unknown {
    if (!this.#field.has(target)) {
      if (target === undefined || target === null) throw readOfNullish(target, this.name);
      throw this.#stranger(privateReadOfStranger);
    }
    if (this.kind === "field") return this.#field.read(target);
    if (this.kind === "method") return this.method;
    if (this.getter === undefined) throw privateAccessorWithout(this.name, "getter");
    return apply(this.getter, target, []);
  }

  /** https://tc39.es/ecma262/#sec-privateset */
  set(target: unknown, value: unknown): void {
    if (!this.#field.has(target)) {
      if (target === undefined || target === null) throw writeOfNullish(target, this.name);
      throw this.#stranger(privateWriteToStranger);
    }
    if (this.kind === "field") return this.#field.write(target, value);
    if (this.kind === "method") throw privateMethodAssignment(this.name);
    if (this.setter === undefined) throw privateAccessorWithout(this.name, "setter");
    apply(this.setter, target, [value]);
  }

  #stranger(fieldError: (name: string) => TypeError): TypeError {
    return this.kind === "field"
      ? fieldError(this.name)
      : privateMethodOfStranger(this.className, this.isStatic);
  }
}
