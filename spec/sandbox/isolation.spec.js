// Each way in which an object of the child could reach a program. See docs/security.md.

import { expect } from "chai";
import { Sandbox } from "../../dist/sandbox/index.js";
import * as programs from "../support/programs.js";
import { withSandbox } from "./support.js";

const { itOnEachBackend, modes } = programs;

/** An object of the realm inherits from the realm's `Object.prototype`, or from nothing. */
const prelude = `
  const rootOf = (value) => {
    const prototype = Object.getPrototypeOf(value);
    return prototype === null ? value : rootOf(prototype);
  };
  const isForeign = (value) =>
    Object(value) === value && Object.getPrototypeOf(value) !== null && rootOf(value) !== Object.prototype;
  const caught = (action) => {
    try {
      action();
    } catch (error) {
      return error;
    }
  };
  /** What \`action\` throws at each of the last depths before the stack runs out. */
  const thrownNearOverflow = (action) => {
    const thrown = [];
    const record = (error) => thrown.push(error);
    let successes = 0;
    const dive = () => {
      try {
        [0].forEach(dive);
      } catch {}
      if (successes >= 20) return;
      try {
        action();
        successes++;
      } catch (error) {
        record(error);
      }
    };
    // Wide calls use up the native stack long before the limit on frames.
    const padding = new Array(20_000).fill(0);
    const fillStack = () => {
      try {
        Reflect.apply(fillStack, null, padding);
      } catch {}
      if (successes < 20) dive();
    };
    // Code that runs for the first time needs more stack than the action does.
    record(null);
    thrown.length = 0;
    fillStack();
    return thrown;
  };
`;

/** Each of Node's modules that there is, and objects that only their functions give out. */
const presetRoots = `
  ...require("module").builtinModules.map((name) => require(name)), require("lodash"),
  require("fs").statSync("/tmp"), require("crypto").createHash("md5"), Buffer.from("a"),
  setTimeout(() => {}), AbortSignal.timeout(1), await require("fs/promises").open("/tmp/a", "w"),
  caught(() => require("fs").readFileSync("/none")), caught(() => require("net")),
`;

const walkFrom = (roots) => `${prelude}
  const found = new Set([globalThis, import.meta, async () => {}, { *a() {} }.a, [].values(), ${roots}]);
  for (const object of found) {
    if (Object(object) !== object) continue;
    found.add(Object.getPrototypeOf(object));
    for (const key of Reflect.ownKeys(object)) {
      const { value, get, set } = Object.getOwnPropertyDescriptor(object, key);
      found.add(value).add(get).add(set);
      if (get !== undefined) found.add(caught(() => void found.add(object[key])));
    }
  }
  console.log(found.size > 1000, [...found].filter(isForeign).length);
`;

describe("what the globals lead to", () => {
  itOnEachBackend("is nothing of the child's", async (mode) => {
    const source = `${walkFrom("")}
      console.log(["process", "require", "Buffer", "setTimeout", "WebAssembly", "eval", "gc"].filter((name) => name in globalThis));
    `;
    expect(await programs.outputOf(source, { mode, unhandledRejections: "ignore" })).to.deep.equal([
      "true 0",
      "[]",
    ]);
  });

  itOnEachBackend("is nothing of the child's or the host's under the agent preset", (mode) =>
    withSandbox({ mode, preset: "agent", packages: ["lodash"] }, async (sandbox) => {
      const { output, error } = await sandbox.run(`${walkFrom(presetRoots)}
        console.log(Object.keys(process.env), require("fs").readdirSync("/"), process.cwd());
        for (const value of found) if (value instanceof Promise) value.catch(() => {});
        return;
      `);
      expect(error).to.equal(null);
      expect(output).to.deep.equal(["true 0", "[] [ 'tmp' ] /"]);
    }),
  );
});

const describeIsolation = (preset) => {
  const library = preset && { timers: true, webApis: true, nodeApis: true, compat: "all" };
  const runProgram = (source, options) => programs.runProgram(source, { ...library, ...options });
  const outputOf = (source, options) => programs.outputOf(source, { ...library, ...options });

  itOnEachBackend("no constructor makes code from a string", async (mode) => {
    const source = `${prelude}
      const samples = [() => {}, async () => {}, { *a() {} }.a, { async *a() {} }.a, console.log, globalThis.constructor];
      const makers = samples.flatMap(({ constructor }) => [constructor, Object.getPrototypeOf(constructor).constructor]);
      console.log(makers.every((make) => caught(() => make("1;")) instanceof TypeError));
      console.log(makers.every((make) => caught(() => new make("1;")) instanceof TypeError));
    `;
    expect(await outputOf(source, { mode })).to.deep.equal(["true", "true"]);
  });

  itOnEachBackend("a rejected import() is the realm's own error", async (mode) => {
    const main = `${prelude}
      for (const specifier of ["node:net", "./missing.js", "./broken.js", "data:text/javascript,1"]) {
        const error = await import(specifier).catch((reason) => reason);
        console.log(error instanceof Error, isForeign(error));
      }
    `;
    const output = await outputOf({ "main.js": main, "broken.js": "const = 1;" }, { mode });
    expect(output).to.deep.equal(Array(4).fill("true false"));
  });

  itOnEachBackend("a stack overflow in the bridge is the realm's own error", async (mode) => {
    const source = `${prelude}
      console.log("loaded");
      const thrown = thrownNearOverflow(() => import.meta.resolve("./other.js"));
      console.log(thrown.length > 0, thrown.some(isForeign));
    `;
    const output = await outputOf(source, { mode });
    expect(output).to.deep.equal(["loaded", "true false"]);
  });

  itOnEachBackend("a program's stack hook is never given the child's frames", async (mode) => {
    const source = `${prelude}
      const seen = [];
      const hook = (_, sites) => seen.push(sites, ...sites.flatMap((site) => [site.getThis(), site.getFunction()]));
      caught(() => (Error.prepareStackTrace = hook));
      caught(() => (Error.stackTraceLimit = 100));
      const { stack } = new Error("here");
      const Original = Error;
      globalThis.Error = { prepareStackTrace: hook };
      void new Original("again").stack;
      console.log(seen.some(isForeign), stack.split("\\n").slice(1).every((frame) => frame.includes("main.js")));
    `;
    expect(await outputOf(source, { mode })).to.deep.equal(["false true"]);
  });

  const stackReads = `${prelude}
    const symbolic = () => {
      const Original = Error;
      const error = Object.defineProperty(new Error("x"), "name", { value: Symbol() });
      globalThis.Error = undefined;
      try {
        return caught(() => error.stack);
      } finally {
        globalThis.Error = Original;
      }
    };
    const leaked = [symbolic(), ...thrownNearOverflow(() => new Error("x").stack)].filter(isForeign);
  `;

  for (const mode of modes.filter((name) => name !== "js")) {
    it(`reading a stack near overflow, or with a symbol for a name, leaks nothing (${mode})`, async () => {
      const source = `${stackReads} console.log(leaked.length);`;
      expect(await outputOf(source, { mode })).to.deep.equal(["0"]);
    });
  }

  it("what a stack leaks in js mode can make no code, change nothing and reach nothing", async () => {
    const source = `${stackReads}
      const ChildObject = rootOf(leaked[0]).constructor;
      const seeds = [ChildObject, ChildObject.keys({}), ChildObject(""), ChildObject(0), ChildObject(Symbol())];
      const found = new Set([...leaked, ...seeds].map(Object.getPrototypeOf));
      for (const object of found) {
        if (Object(object) !== object) continue;
        found.add(Object.getPrototypeOf(object));
        for (const key of Reflect.ownKeys(object)) {
          const { value, get, set } = Object.getOwnPropertyDescriptor(object, key);
          found.add(value).add(get).add(set);
        }
      }
      const objects = [...found].filter((value) => Object(value) === value);
      console.log(caught(() => ChildObject.constructor("return process")).name);
      console.log(objects.every(Object.isFrozen));
      console.log(objects.some((object) => ["process", "env", "require", "globalThis"].some((key) => key in object)));
    `;
    expect(await outputOf(source, { mode: "js" })).to.deep.equal(["EvalError", "true", "false"]);
  });

  itOnEachBackend("Node's inspection hook is never given anything of the child's", async (mode) => {
    const source = `${prelude}
      const hooked = {
        [Symbol.for("nodejs.util.inspect.custom")]: (...given) => {
          if (given.some(isForeign)) console.log("leak");
          return "hooked";
        },
      };
      console.log(hooked);
      Promise.reject(hooked);
      hooked;
    `;
    const { output, error } = await runProgram(source, { mode, completion: ["text", "json"] });
    expect(output).to.have.length.above(0).and.not.include("leak");
    expect(error.type).to.equal("Error");
  });

  itOnEachBackend("a proxy that Node touches gets none of its objects", async (mode) => {
    const source = `${prelude}
      const trap = new Proxy(() => {}, {
        apply: (_, __, parameters) => void console.log(isForeign(parameters) ? "leak" : "own"),
      });
      const watched = new Proxy(Promise.prototype, { get: trap });
      void watched.anything;
      Object.setPrototypeOf(Promise.reject(new Error("unhandled")), watched);
    `;
    const { output, error } = await runProgram(source, { mode });
    expect([...new Set(output)]).to.deep.equal(["own"]);
    expect(error.message).to.equal("unhandled");
  });

  itOnEachBackend("a host's error and its values arrive as the realm's own", async (mode) => {
    const fail = () => {
      throw Object.assign(new TypeError("no such order"), { secret: "key" });
    };
    const globals = {
      fail,
      failLater: async () => fail(),
      read: () => new Map([[{}, [new Date()]]]),
    };
    const sandbox = new Sandbox({ mode, preset, globals, timeout: 30_000 });
    const { result } = await sandbox.run(`${prelude}
      const errors = [caught(fail), await failLater().catch((error) => error)];
      const values = [fail, read(), ...[...read()].flat(2), ...errors];
      [values.some(isForeign), errors.map((error) => [error instanceof TypeError, error.secret, /spec|node:/.test(error.stack)])];
    `);
    await sandbox.close();
    expect(result).to.deep.equal([false, Array(2).fill([true, undefined, false])]);
  });

  itOnEachBackend("patched prototypes change neither the engine nor a later run", async (mode) => {
    const main = `
      const { log } = console;
      const { defineProperty, getPrototypeOf } = Object;
      const { ownKeys } = Reflect;
      const refuse = () => { throw "a patched built-in was used"; };
      const owners = [Array, Object, Promise, Map, Set, WeakMap, String, RegExp, Function].map(({ prototype }) => prototype);
      const pairs = [...owners, getPrototypeOf([].values()), JSON, Reflect, Object].flatMap((owner) =>
        ownKeys(owner).filter((key) => typeof Object.getOwnPropertyDescriptor(owner, key).value === "function").map((key) => ({ owner, key })));
      const traps = ["then", "toJSON", "get", "value", "0", "report", "error", "id"].map((key) => ({ owner: Object.prototype, key }));
      [...pairs, ...traps].forEach(({ owner, key }) => {
        try { defineProperty(owner, key, { __proto__: null, get: key === "then" ? undefined : refuse, set: refuse }); } catch {}
      });
      log(await 1, "patched");
      throw new RangeError("the end");
    `;
    const { output, error } = await runProgram(main, { mode });
    expect(output).to.deep.equal(["1 patched"]);
    expect(error).to.include({ type: "RangeError", message: "the end", line: 14 });
    const later = 'console.log([1].map(String), "toJSON" in {});';
    expect(await outputOf(later, { mode })).to.deep.equal(["[ '1' ] false"]);
  });

  itOnEachBackend("nothing of a run is left to run during the next", async (mode) => {
    const sandbox = new Sandbox({
      mode,
      preset,
      jobs: 1,
      timeout: 30_000,
      globals: { never: () => new Promise(() => {}) },
    });
    const first = await sandbox.run(`
      globalThis.registry = new FinalizationRegistry(() => console.log("finalizer"));
      globalThis.registry.register({}, 1);
      never().finally(() => console.log("request"));
      Goccia.gc();
      throw { get message() { Promise.reject(new Error("late")); return "first"; } };
    `);
    const second = await sandbox.run('Goccia.gc(); "registry" in globalThis;');
    await sandbox.close();
    expect(first).to.deep.include({ output: [] }).and.nested.include({ "error.message": "first" });
    expect(second).to.deep.include({ result: false, error: null, output: [] });
  });
};

describe("isolation", () => describeIsolation());
describe("isolation under the agent preset", () => describeIsolation("agent"));
