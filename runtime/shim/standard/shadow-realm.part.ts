// https://tc39.es/proposal-shadowrealm/

import { isObject } from "../../engine/objects.js";
import { NativePromise, NativeTypeError } from "../../engine/primordials.js";
import { createAdmit, crossing, messageOf, type Shadow } from "../../realm/shadow.js";
import { environment } from "../environment.js";
import { define } from "../support/properties.js";

const host = environment.host!;
const admit = createAdmit(host);
const NativeSyntaxError = environment.global<SyntaxErrorConstructor>("SyntaxError");

const requireString = (value: unknown, what: string): void => {
  if (typeof value !== "string") throw new NativeTypeError(`${what} must be a string`);
};

class ShadowRealm {
  readonly #shadow = host.operate("openShadowRealm");

  static #of(receiver: unknown): Shadow {
    if (isObject(receiver) && #shadow in receiver) return receiver.#shadow;
    throw new NativeTypeError("This is not a ShadowRealm");
  }

  evaluate(text: string): unknown {
    const shadow = ShadowRealm.#of(this);
    requireString(text, "The source");
    let run;
    try {
      run = shadow.compile(text);
    } catch (thrown) {
      throw new NativeSyntaxError(messageOf(thrown));
    }
    return admit(crossing(host, run), shadow.admit);
  }

  importValue(specifier: unknown, name: string): Promise<unknown> {
    const shadow = ShadowRealm.#of(this);
    const text = `${specifier}`;
    requireString(name, "The name of the export");
    return new NativePromise((resolve, reject) => {
      const onFailure = (thrown: unknown): void => reject(new NativeTypeError(messageOf(thrown)));
      crossing(host, () =>
        shadow.importValue(text, name, (value) => resolve(admit(value, shadow.admit)), onFailure),
      );
    });
  }
}

// Minifying takes its name.
define(ShadowRealm, "name", { value: "ShadowRealm" });
define(ShadowRealm.prototype, Symbol.toStringTag, { value: "ShadowRealm", configurable: true });

export const part = { ShadowRealm };
