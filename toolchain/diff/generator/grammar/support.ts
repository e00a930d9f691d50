// The module that every generated program imports: probes that print what is done to them.

export const supportFileName = "support.js";

export const supportText = String.raw`let fuel = 200;
const traces = [];
const spies = new WeakSet();
const postponed = [];
const running = [];

const show = (value, depth) => {
  if (typeof value === "string") return JSON.stringify(value);
  if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
  if (spies.has(value)) return "spy";
  if (typeof value === "function") return "<" + value.name + "/" + value.length + ">";
  if (value instanceof Error && !("suppressed" in value)) return value.name;
  if (depth === 0) return "...";
  if (value instanceof Error) return show([value.error, value.suppressed], depth);
  if (Array.isArray(value)) return "[" + value.map((item) => show(item, depth - 1)) + "]";
  const own = (key) => show(Object.getOwnPropertyDescriptor(value, key).value, depth - 1);
  return "{" + Object.keys(value).map((key) => key + ":" + own(key)) + "}";
};

// Each call of the console is a message to the parent, so a program in a batch makes few.
let held = null;
const print = (line) => (held === null ? console.log(line) : void held.push(line));
const flush = () => {
  if (held?.length > 0) console.log(held.splice(0).join("\n"));
};

export const trace = (label, value) => (traces.push(label), value);
export const log = (...values) =>
  print(traces.splice(0).join(" ") + " | " + values.map((value) => show(value, 2)).join(" "));

// Only the two engines must agree on standard error, since a host has its own wording.
export const report = (error) => {
  log("caught", error);
  if (spies.has(error) || !(error instanceof Error)) return;
  flush();
  console.warn(JSON.stringify(error.message) + " " + /[\w./]+:\d+:\d+/.exec(error.stack));
};

export const enter = () => {
  if (--fuel < 0) throw "out of fuel";
};
export const fail = (label) => {
  throw trace(label, new RangeError("failure " + label));
};
export const later = (read) => void postponed.push(read);
export const spawn = (promise) => void running.push(promise.then(log, report));
export const settled = async () => {
  for (const promise of running) await promise;
};
const attempt = (action) => {
  try {
    log(action());
  } catch (error) {
    report(error);
  }
};
export const finish = (label) => {
  for (const read of postponed.splice(0)) attempt(read);
  log("end", label);
};

export const runInTurn = async (startMark, load, endMark) => {
  held = [startMark];
  fuel = 200;
  const failure = await load().then(() => null, (error) => ({ error }));
  // The other modules of a program that has failed may still be running.
  if (failure !== null) for (const tick of " ".repeat(100)) await tick;
  await settled();
  for (const list of [traces, postponed, running]) list.length = 0;
  if (failure === null) print(endMark);
  else report(failure.error);
  flush();
  held = null;
};

export const ticks = async (label) => {
  for (const tick of "123456") trace(label + "." + (await tick));
};
export const delayed = async (count, value) => {
  for (const tick of "123".slice(0, count)) await tick;
  return value;
};

export const coerced = (label, value) => ({
  [Symbol.toPrimitive]: (hint) => trace(label + hint, value),
});
export const tag = (strings, ...values) => strings.raw.join("") + values.length;

export const spy = (label, target) => {
  if (spies.has(target)) return target;
  const handler = {};
  for (const trap of ["get", "set", "has", "deleteProperty", "defineProperty", "ownKeys"]) {
    handler[trap] = (...values) => {
      trace(label + trap + ":" + String(values[1]));
      return Reflect[trap](...values);
    };
  }
  const proxy = new Proxy(target, handler);
  spies.add(proxy);
  return proxy;
};

export const counted = (label, count, ending) => ({
  [Symbol.iterator]() {
    let index = trace(label + "open", 0);
    const close = () => (ending === "throws" ? fail(label) : ending === "primitive" ? 1 : {});
    return {
      next: () => trace(label + "next", { done: index >= count, value: index++ }),
      return: ending === "absent" ? undefined : () => (trace(label + "close"), close()),
    };
  },
});
export const countedAsync = (label, count) => ({
  [Symbol.asyncIterator]() {
    const iterator = counted(label, count)[Symbol.iterator]();
    return { next: async () => iterator.next(), return: async () => iterator.return() };
  },
});

const commands = { n: "next", r: "return", t: "throw" };
export const drive = (generator, script) => {
  for (const letter of script) attempt(() => generator[commands[letter]](letter));
};
export const driveAsync = async (generator, script, isQueued) => {
  for (const letter of script) {
    const step = generator[commands[letter]](letter).then(log, report);
    if (isQueued) running.push(step);
    else await step;
  }
};

export class Base {
  constructor(...values) {
    trace("base" + values.length);
  }
  get a() {
    return trace("base.a", 1);
  }
  run() {
    return "base";
  }
}
export const exercise = (object) => {
  log(object, Object.keys(object));
  attempt(() => [object.a, object.b, object.c, object.run?.(1)]);
  attempt(() => (object.b = object.c = 2));
};

export const resource = (label, ending) => ({
  [Symbol.dispose]: () => (ending === "throws" ? fail(label) : trace(label + "disposed")),
});
export const asyncResource = (label, ending) => ({
  [Symbol.asyncDispose]: async () => resource(await label, ending)[Symbol.dispose](),
});

export const Fragment = "fragment";
export const createElement = (type, props, ...children) => ({ a: type, b: props, c: children });

const matcher = (test) => ({ [Symbol.customMatcher ?? "unused"]: test });
export const Even = matcher((subject) => trace("even", typeof subject === "number" && subject % 2 === 0));
export const Halves = matcher((subject) => typeof subject === "number" && counted("halves", 2));

export const watch = (label) =>
  trace("@" + label, (value, context) => {
    const { kind, name, access, metadata } = context;
    log(label, kind, String(name), context.static, context.private, value, metadata);
    metadata[label] = kind;
    context.addInitializer({ run() { trace(label + "init" + access?.has(this)); } }.run);
  });
const around = (label, inner) =>
  ({ run(...values) { return trace(label + "in"), inner.apply(this, values); } }).run;
export const wrap = (label) =>
  trace("@" + label, (value, { kind }) => {
    const init = (initial) => trace(label + "init", typeof initial === "number" ? initial * 2 + label : initial);
    trace(label + kind);
    if (kind === "field") return init;
    if (kind === "class") return class Wrapped extends value {};
    if (kind !== "accessor") return around(label, value);
    return { get: around(label, value.get), set: around(label, value.set), init };
  });
export const tools = { note(value, { kind }) { trace(kind + (this === tools)); } };
`;

const exportedNames = [...supportText.matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name);

/** Imports what `body` uses. JSX uses its factory without naming it. */
export const supportImport = (body: string): string => {
  const words = new Set(body.match(/\w+/g));
  if (body.includes("</")) words.add("createElement").add("Fragment");
  const names = exportedNames.filter((name) => words.has(name));
  return `import { ${names.join(", ")} } from "./${supportFileName}";`;
};
