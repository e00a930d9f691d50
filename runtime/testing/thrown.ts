import type { Backend, Realm } from "../engine/contract.js";
import { errorPrototype, isPrototypeOf, toText } from "../engine/primordials.js";
import type { Thrown } from "./events.js";

export const describeThrown = (thrown: unknown, { inspect }: Realm, backend: Backend): Thrown => {
  const frames = backend.framesOf(thrown);
  try {
    if (isPrototypeOf(errorPrototype, thrown)) {
      const { name, message } = thrown as Error;
      return { type: toText(name), message: toText(message), frames };
    }
  } catch {
    // A getter or a proxy of the program's threw in turn. Show the value as it is.
  }
  return { type: "Error", message: `Uncaught ${inspect(thrown)}`, frames };
};
