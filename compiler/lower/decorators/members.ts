// Rewrites the members of a decorated class. Decorators have to be evaluated in the class's
// scope, in turn with the computed keys, so they are evaluated inside those keys.

import type * as Ast from "../../syntax/ast.js";
import type { ClassField, ClassMember, Expression, Span } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { isAnonymous, captureKey, named, nameValue, store } from "../function-names.js";
import type { FunctionName } from "../function-names.js";
import type { Site } from "../rewriter.js";
import { afterSuperCalls, isConstructor } from "../super-calls.js";
import { expandAccessor } from "./accessors.js";
import { applications, decoratorList } from "./applications.js";
import * as members from "./member-builders.js";
import { read, type Method } from "./member-builders.js";
import { mayRepeatKey } from "./repeated-keys.js";

type Decoratable = Method | ClassField;

const isField = (member: ClassMember): member is ClassField => "value" in member;

const kindOf = (member: Decoratable): string => {
  if (isField(member)) return member.type === "ClassAccessorProperty" ? "accessor" : "field";
  return member.kind === "get" || member.kind === "set" ? `${member.kind}ter` : "method";
};

/** `has`, `get` and `set` for `context.access`: only the class's own text can use its `#names`. */
const privateAccess = (key: Ast.PrivateName): Expression => {
  const name = () => build.privateName(key, key.id.name);
  const object = () => build.identifier(key, "object");
  const target = () => build.member(key, object(), name());
  const write = build.assignment(key, target(), build.identifier(key, "value"));
  return build.array(key, [
    build.arrow(key, ["object"], build.binary(key, "in", name(), object())),
    build.arrow(key, ["object"], target()),
    build.arrow(key, ["object", "value"], build.unary(key, "void", write)),
  ]);
};

/** `runInitializers(record.list, this)` */
export const initializersOf = (at: Span, record: string, list: string): Expression =>
  build.callHelper(at, "runInitializers", read(at, record, list), build.thisExpression(at));

export class MemberLowering {
  readonly body: ClassMember[] = [];
  readonly #state: string;
  readonly #site: Site;
  /** In the order of application: static methods, methods, static fields, fields. */
  readonly #applications: Expression[][] = [[], [], [], []];
  /** What must be evaluated before the next computed key. */
  readonly #beforeKey: Expression[] = [];
  /** What must run on a new instance before the next field is initialised. */
  readonly #beforeField: (() => Expression)[] = [];
  readonly #repeating: ReadonlySet<ClassMember>;

  /** `state` is the variable that holds what `beginClass` gave. */
  constructor({ body: node, superClass }: Ast.ClassNode, state: string, site: Site) {
    this.#state = state;
    this.#site = site;

    const decoratesMethod = node.body.some(
      (member) => "kind" in member && !member.static && member.decorators.length > 0,
    );
    if (decoratesMethod)
      this.#beforeField.push(() => initializersOf(node, state, "instanceInitializers"));

    this.#repeating = mayRepeatKey(node.body);
    for (const member of node.body) this.#lower(member);

    if (this.#beforeField.length > 0 && superClass !== null) this.#finishInConstructor(node);
    else if (this.#beforeField.length > 0) {
      const place = members.privatePlace(node, site.uniqueName("initialized"), false);
      this.#add(members.field(node, place, null));
    }
    if (this.#beforeKey.length > 0) {
      const record = build.callHelper(node, "parkMember", build.identifier(node, state));
      const place = members.computedPlace(build.member(node, record, "slot"), true);
      this.#add(members.method(node, place, "method", []));
    }
  }

  /** The calls that apply the members' decorators, once the class exists. */
  get applications(): Expression[] {
    return this.#applications.flat();
  }

  /** A parent may give the same object twice, which a private field of ours would refuse. */
  #finishInConstructor(at: Span): void {
    const written = this.body.find(isConstructor);
    const constructor = written ?? members.defaultConstructor(at);
    if (written === undefined) this.body.push(constructor);
    const steps = this.#beforeField.splice(0);
    afterSuperCalls(constructor, () => steps.map((step) => step()));
  }

  #lower(member: ClassMember): void {
    const mayRepeat = this.#repeating.has(member);
    if (member.type !== "StaticBlock" && (member.decorators.length > 0 || mayRepeat)) {
      const name = captureKey(member, this.#site.temporary);
      const record = this.#declare(member, name);
      if (mayRepeat) {
        this.#beforeKey.push(
          build.callHelper(member, "displaceMember", build.identifier(member, record)),
        );
      }
      if (member.type === "ClassAccessorProperty") {
        const [getter, setter, storage] = expandAccessor(member, this.#site, name);
        this.#addMethod(getter, record, mayRepeat);
        this.#addMethod(setter, record, mayRepeat);
        this.#addField(storage, record);
      } else if (isField(member)) this.#addField(member, record);
      else this.#addMethod(member, record, mayRepeat);
    } else if (member.type === "ClassAccessorProperty") {
      for (const part of expandAccessor(member, this.#site)) this.#add(part);
    } else this.#add(member);
  }

  /** Evaluates a member's decorators and key, and gives the variable that holds its record. */
  #declare(member: Decoratable, name: FunctionName): string {
    const { temporary } = this.#site;
    const record = temporary("member");
    const { key, decorators } = member;
    const declaration = build.callHelper(
      member,
      "declareMember",
      build.identifier(member, this.#state),
      build.literal(member, kindOf(member)),
      build.literal(member, member.static),
      decoratorList(member, decorators, temporary),
      member.computed ? (key as Expression) : nameValue(key, name),
      ...(key.type === "PrivateName" ? [privateAccess(key)] : []),
    );
    this.#beforeKey.push(store(member, record, declaration));
    if (member.computed) member.key = nameValue(key, name);
    member.decorators = [];

    const group = (kindOf(member) === "field" ? 2 : 0) + (member.static ? 0 : 1);
    this.#applications[group].push(...applications(decorators, record));
    return record;
  }

  #addMethod(method: Method, record: string, mayRepeat: boolean): void {
    const isPrivate = method.type === "ClassPrivateMethod";
    if (!isPrivate && !mayRepeat) return this.#add(method);
    this.#add(members.parked(method, read(method.key, record, "slot")));
    if (isPrivate) this.#add(members.forwarder(method, record, method.static));
  }

  #addField(field: ClassField, record: string): void {
    const { key } = field;
    const values = [build.identifier(key, record), build.thisExpression(key), this.#valueOf(field)];
    field.value = build.callHelper(key, "initialValue", ...values);
    this.#add(field);

    const extras = (): Expression => initializersOf(key, record, "extraInitializers");
    if (field.static) this.#add(members.staticBlock(key, [extras()]));
    else this.#beforeField.push(extras);
  }

  /** A field's initialiser, ready to be wrapped. */
  #valueOf(field: ClassField): Expression {
    if (field.value === null) return build.undefinedValue(field.key);
    return isAnonymous(field.value)
      ? named(field.value, captureKey(field, this.#site.temporary))
      : field.value;
  }

  #add(member: ClassMember): void {
    if (isField(member) && !member.static && this.#beforeField.length > 0) {
      member.value = build.sequence(member, [
        ...this.#beforeField.splice(0).map((step) => step()),
        this.#valueOf(member),
      ]);
    }
    if (member.type !== "StaticBlock" && member.computed) {
      const key = member.key as Expression;
      member.key = build.sequence(key, [...this.#beforeKey.splice(0), key]);
    }
    this.body.push(member);
  }
}
