import type { ClassAccessorProperty, ClassMember, ClassMethod } from "../../syntax/ast.js";
import { keyName } from "../../syntax/keys.js";

type PublicFunction = ClassMethod | ClassAccessorProperty;

const isPublicFunction = (member: ClassMember): member is PublicFunction =>
  member.type === "ClassMethod"
    ? member.kind !== "constructor"
    : member.type === "ClassAccessorProperty" && member.key.type !== "PrivateName";

const areHalves = (first: PublicFunction, second: PublicFunction): boolean =>
  "kind" in first && "kind" in second && [first.kind, second.kind].toSorted().join() === "get,set";

const mayReplace = (earlier: PublicFunction, later: PublicFunction): boolean =>
  earlier.static === later.static &&
  (earlier.computed ||
    later.computed ||
    (keyName(earlier) === keyName(later) && !areHalves(earlier, later)));

/** The members that might replace a decorated one before its decorators have seen it. */
export const mayRepeatKey = (members: readonly ClassMember[]): Set<ClassMember> => {
  const repeating = new Set<ClassMember>();
  const watched: PublicFunction[] = [];
  for (const member of members.filter(isPublicFunction)) {
    const mayRepeat = watched.some((earlier) => mayReplace(earlier, member));
    if (mayRepeat) repeating.add(member);
    // One that is put in its place late would also replace those that come after it.
    if (mayRepeat || member.decorators.length > 0) watched.push(member);
  }
  return repeating;
};
