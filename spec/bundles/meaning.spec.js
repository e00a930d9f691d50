// Programs whose meaning a bundler or a module wrapper can lose. Each runs in js mode, as a
// bundle and as a minified bundle; a second time behind a module that awaits, which wraps all.

import { expect } from "chai";
import { bundleOf, bundleOutputOf } from "../support/bundles.js";
import { outputOf } from "../support/index.js";

const attempt = `const attempt = (action) => { try { return action(); } catch (error) { return error.name; } };`;

const programs = {
  "keeps the name of each kind of function and class that it renames": {
    files: {
      "main.js": `
        import * as other from "./other.js";
        import anonymous from "./default-function.js";
        import anonymousClass from "./default-class.js";
        import arrowDefault from "./default-arrow.js";
        const arrow = 0, Shape = 0, declared = 0, later = 0, filled = 0, picked = 0, Held = 0, bare = 0;
        console.log(Object.values(other).map((value) => value.name || "-").join());
        console.log(anonymous.name, anonymousClass.name, arrowDefault.name, other.Shape.seen);`,
      "other.js": `
        export const arrow = () => {};
        export class Shape { static seen = Shape.name + this.name; }
        export function declared() {}
        export let later, filled, bare;
        later = function () {};
        filled ??= () => {};
        (bare) = () => {};
        export const { picked = () => {} } = {};
        export const Held = class {};`,
      "default-function.js": "export default function () {}",
      "default-class.js": "export default class {}",
      "default-arrow.js": "export default () => {};",
    },
    output: [
      "Held,Shape,arrow,-,declared,filled,later,picked",
      "default default default ShapeShape",
    ],
  },

  "checks the computed options of an import()": {
    files: {
      "main.js": `
        for (const options of [{}, null, { with: 1 }, { with: { type: 1 } }, { get with() { throw new RangeError(); } }])
          console.log(await import("./lazy.js", options).then(({ value }) => value, ({ name }) => name));
        console.log(await import("./lazy.js", { with: "json" }).catch(({ name }) => name));`,
      "lazy.js": "export const value = 1;",
    },
    output: ["1", "TypeError", "TypeError", "TypeError", "RangeError", "TypeError"],
  },

  "lets no inner variable capture an import that has another name": {
    files: {
      "main.js": `
        import { size as width, Box as Base, __proto__ as link } from "./box.js";
        import * as box from "./box.js";
        class Box extends Base {}
        const area = (size, depth) => size * width * box.depth * depth;
        const __proto__ = 7;
        console.log(area(2, 10), Box.name, Base.name, JSON.stringify({ width, __proto__, link }));
        console.log(JSON.stringify(box.own));`,
      "box.js": `
        export const size = 3, depth = 5, __proto__ = 1;
        export const own = { __proto__, size };
        export class Box {}`,
    },
    output: ['300 Box Box {"width":3,"__proto__":7,"link":1}', '{"__proto__":1,"size":3}'],
  },

  "keeps dead zones and hoisted functions across a cycle": {
    files: {
      "main.js": `
        import { probe } from "./early.js";
        export const constant = 1;
        export let variable = 2;
        export class Late {}
        export var hoisted = 3;
        export function declared() { return "called"; }
        export default 4;
        console.log(probe());`,
      "early.js": `
        import value, { constant, variable, Late, hoisted, declared } from "./main.js";
        import * as main from "./main.js";
        ${attempt}
        export const probe = () =>
          [() => constant, () => typeof variable, () => Late.name, () => value, () => main.constant,
           () => Object.keys(main).length, () => hoisted, declared].map(attempt).join();
        console.log(probe());`,
    },
    output: [`${"ReferenceError,".repeat(6)},called`, "1,number,Late,4,1,6,3,called"],
  },

  "keeps imports live and read-only": {
    files: {
      "main.js": `
        import { count, step, fixed } from "./counter.js";
        import * as counter from "./counter.js";
        ${attempt}
        step();
        console.log(count, counter.count, { count }.count);
        console.log([
          () => { count = 5; }, () => count++, () => { [count] = [5]; }, () => { ({ count } = {}); },
          () => { ({ fixed = 1 } = {}); }, () => { for (count of [1]); }, () => { counter = 1; },
          () => { counter.count = 1; }, () => delete counter.count, () => (count ||= 9),
        ].map(attempt).join());`,
      "counter.js": "export let count = 0; export const fixed = 1, step = () => count++;",
    },
    output: ["1 1 1", `${"TypeError,".repeat(9)}1`],
  },

  "passes `this` to a namespace's member alone": {
    files: {
      "main.js": `
        import { who, moving } from "./who.js";
        import * as all from "./who.js";
        console.log(who(), who?.(), who\`\`, moving(), all.who(), all.moving(), all.who\`\`, (0, all.who)());
        console.log(all.nested(), typeof this);`,
      "who.js": `
        export function who() { return typeof this; }
        export function nested() { return (() => typeof this)(); }
        export let moving; moving = who;`,
    },
    output: [
      "undefined undefined undefined undefined object object object undefined",
      "object undefined",
    ],
  },

  "gives namespaces their shape, and leaves out ambiguous names": {
    files: {
      "main.js": `
        import * as all from "./all.js";
        console.log(Reflect.ownKeys(all).map(String).join(), Object.getPrototypeOf(all));
        console.log(all.clash, all.self.self === all, all["a b"], all === (await import("./all.js")));`,
      "all.js": `export * from "./left.js"; export * from "./right.js"; export * as self from "./all.js";`,
      "left.js": `export const clash = 1, shared = 2; export { shared as "a b", shared as "10", shared as "9" }; export default 0;`,
      "right.js": `export const clash = 1; export { shared } from "./left.js";`,
    },
    output: ["9,10,a b,self,shared,Symbol(Symbol.toStringTag) null", "undefined true 2 true"],
  },

  "lets a module shadow what the others and the helpers use": {
    files: {
      "main.js": `
        import * as shadows from "./shadows.js";
        enum Kind { A = 1 }
        { using _ = { [Symbol.dispose]: () => console.log("disposed") }; }
        console.log(Object.keys(shadows).join(), [...Kind].join(), undefined, JSON.stringify(NaN));`,
      "shadows.js": `
        export const Object = 1, Symbol = 2, undefined = 3, JSON = 4;
        const Reflect = 0, Proxy = 0, console = 0, globalThis = 0, createNamespace = 0, NaN = 0;`,
    },
    output: ["disposed", "JSON,Object,Symbol,undefined A,1 undefined null"],
  },

  "evaluates an import() when it is asked for, once, and keeps its error": {
    files: {
      "main.js": `
        import { state } from "./state.js";
        const pick = (first) => import(first ? "./lazy.js" : \`./failing.js\`);
        const pending = pick(true);
        console.log("asked");
        const lazy = await pending;
        lazy.bump();
        console.log(lazy.count, state.seen, lazy === (await pick(true)));
        const errors = [await pick(false).catch((e) => e), await import("./user.js").catch((e) => e)];
        console.log(errors[0].message, errors[0] === errors[1]);
        console.log(await import("./absent.js").catch((error) => error instanceof Error));
        if (state.seen > 9) await import("./never.js");`,
      "state.js": "export const state = { seen: 0 };",
      "lazy.js": `
        import { state as count$1 } from "./state.js";
        const state = "own";
        console.log("lazy", state); count$1.seen++;
        export let count = 0; export const bump = () => count++;`,
      "failing.js": `console.log("failing"); throw new Error("once");`,
      "user.js": `import "./failing.js"; console.log("unreachable");`,
      "never.js": `console.log("never");`,
    },
    output: ["asked", "lazy own", "1 1 true", "failing", "once true", "true"],
  },

  "hides the host's globals, but not the program's own": {
    files: {
      "main.js": `
        import "./own.js";
        ${attempt}
        console.log(typeof process, typeof setTimeout, typeof arguments, attempt(() => process.pid));
        console.log(attempt(() => { Buffer = 1; }), attempt(() => ({ global })), attempt(() => arguments));
        globalThis.made = function () { return typeof this; };
        globalThis.setImmediate = 1;
        setImmediate++;
        console.log(made(), setImmediate, attempt(() => new Function("")), attempt(() => Function("")));`,
      "own.js": "const process = 1, made = 2;",
    },
    output: [
      "undefined undefined undefined ReferenceError",
      "ReferenceError ReferenceError ReferenceError",
      "undefined 2 TypeError TypeError",
    ],
  },

  "finds Goccia's globals on globalThis, and lets the program replace them": {
    files: {
      "main.js": `
        ${attempt}
        const read = (CSV) => globalThis.CSV.parse(CSV).length;
        console.log(read("a\\n1"), typeof globalThis["JSONL"], attempt(() => Function?.("")));
        queueMicrotask = () => "replaced";
        console.log(queueMicrotask());`,
    },
    output: ["1 object TypeError", "replaced"],
  },

  "gives each module its own import.meta, and each template its own strings": {
    files: {
      "main.js": `
        import { meta } from "./meta.js";
        const tag = (strings) => strings;
        const page = () => tag\`<script>\\n</script>\${1}\\u\`;
        console.log(meta === import.meta, typeof meta.url, page() === page(), Object.isFrozen(page().raw));
        console.log(JSON.stringify([page(), page().raw, \`</script>\`, "<!--"]));`,
      "meta.js": "export const meta = import.meta;",
    },
    output: [
      "false string true true",
      String.raw`[["<script>\n</script>",null],["<script>\\n</script>","\\u"],"</script>","<!--"]`,
    ],
  },
};

const behindAwait = (files) => ({
  "entry.js": `import "./waits.js"; import "./main.js";`,
  "waits.js": "await 0;",
  ...files,
});

describe("the meaning of modules", () => {
  const compat = "all";
  for (const [title, { files, output }] of Object.entries(programs)) {
    it(title, async () => {
      expect(await outputOf(files, { mode: "js", compat }), "js mode").to.deep.equal(output);
      expect(await bundleOutputOf(files, { compat }), "hoisted").to.deep.equal(output);
      const wrapped = await bundleOutputOf(behindAwait(files), { compat, minify: true });
      expect(wrapped, "wrapped and minified").to.deep.equal(output);
      const shaken = await bundleOutputOf(files, { compat, minify: true, shakes: true });
      expect(shaken, "shaken and minified").to.deep.equal(output);
    });
  }
});

describe("a bundle", () => {
  it("has the parts of the library that a program reaches indirectly", () => {
    const rows = [
      ["const { DisposableStack: Stack } = globalThis;", "disposal"],
      ['const name = "union"; new Set()[name]?.(new Set());', "set-methods"],
      ["const name = `union`; const method = new Set()[name];", "set-methods"],
      ["declare const tags: Set<string>; tags.union(tags);", "set-methods"],
      ["JSON.parse(...list);", "json-source"],
    ];
    for (const [text, part] of rows)
      expect(bundleOf({ "main.ts": text }).code, text).to.include(`{"name":"${part}"`);
    expect(bundleOf({ "main.ts": 'console.log(["union"][0]);' }).code).not.to.include("$shim");
  });

  it("keeps a pattern's source, yet does not let it end an inline script", async () => {
    const files = {
      "main.js": "const show = (RegExp) => `${/<!--|[</script>]/gi}`; console.log(show());",
    };
    for (const minify of [false, true]) {
      expect(bundleOf(files, { minify }).code).not.to.match(/<!--|<\/script/);
      expect(await bundleOutputOf(files, { minify })).to.eql(["/<!--|[</script>]/gi"]);
    }
  });
});
