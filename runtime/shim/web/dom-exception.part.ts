// https://webidl.spec.whatwg.org/#idl-DOMException

import {
  arrayIndexOf,
  arrayPush,
  setPrototypeOf,
  stringSplit,
  weakMapGet,
  weakMapSet,
} from "../../engine/primordials.js";
import { forEachIn } from "../../engine/lists.js";
import { isObject, prototypeFrom, toText } from "../support/operations.js";
import { define, defineHidden, defineMembers, nameInterface } from "../support/properties.js";

/** Each legacy code's name and constant, from code 1 on. A dash stands for no name. */
const legacyCodes = stringSplit(
  "IndexSize:INDEX_SIZE -:DOMSTRING_SIZE HierarchyRequest:HIERARCHY_REQUEST " +
    "WrongDocument:WRONG_DOCUMENT InvalidCharacter:INVALID_CHARACTER -:NO_DATA_ALLOWED " +
    "NoModificationAllowed:NO_MODIFICATION_ALLOWED NotFound:NOT_FOUND NotSupported:NOT_SUPPORTED " +
    "InUseAttribute:INUSE_ATTRIBUTE InvalidState:INVALID_STATE Syntax:SYNTAX " +
    "InvalidModification:INVALID_MODIFICATION Namespace:NAMESPACE InvalidAccess:INVALID_ACCESS " +
    "-:VALIDATION TypeMismatch:TYPE_MISMATCH Security:SECURITY Network:NETWORK Abort:ABORT " +
    "URLMismatch:URL_MISMATCH QuotaExceeded:QUOTA_EXCEEDED Timeout:TIMEOUT " +
    "InvalidNodeType:INVALID_NODE_TYPE DataClone:DATA_CLONE",
  " ",
);

const legacyNames: (string | null)[] = [];
const details = new WeakMap<object, { name: string; message: string }>();

const detailsOf = (exception: object) => {
  const found = weakMapGet(details, exception);
  if (found === undefined) throw new TypeError("The receiver is not a DOMException");
  return found;
};

function DOMException(message: unknown = "", options: unknown = "Error"): object {
  if (new.target === undefined) throw new TypeError("Constructor DOMException requires 'new'");
  const text = toText(message);
  const name = toText(isObject(options) ? (options.name ?? "Error") : options);
  const exception = new Error();
  setPrototypeOf(exception, prototypeFrom(new.target, DOMException.prototype));
  weakMapSet(details, exception, { name, message: text });
  // Only now does it have the name and the message that its stack starts with.
  Error.captureStackTrace?.(exception, new.target);
  if (isObject(options) && "cause" in options) defineHidden(exception, "cause", options.cause);
  return exception;
}

setPrototypeOf(DOMException.prototype, Error.prototype);
define(DOMException, "prototype", { writable: false });
defineMembers(DOMException.prototype, {
  get name(): string {
    return detailsOf(this).name;
  },
  get message(): string {
    return detailsOf(this).message;
  },
  get code(): number {
    return arrayIndexOf(legacyNames, detailsOf(this).name) + 1;
  },
});
nameInterface(DOMException, "DOMException");
forEachIn(legacyCodes, (entry, index) => {
  const names = stringSplit(entry, ":");
  arrayPush(legacyNames, names[0] === "-" ? null : `${names[0]}Error`);
  define(DOMException, `${names[1]}_ERR`, { value: index + 1, enumerable: true });
  define(DOMException.prototype, `${names[1]}_ERR`, { value: index + 1, enumerable: true });
});

export const part = { DOMException };
