import { symlinkSync } from "node:fs";
import { join, posix, win32 } from "node:path";
import { expect } from "chai";
import { applyImportMap, normaliseImportMap } from "../../dist/project/modules/import-map.js";
import { displayPath, isWithin, realPath } from "../../dist/project/files/paths.js";
import { among, inFolder, projectOf, savedForms, thrownBy } from "./support.js";

/** Gives the path that a specifier leads to, or why it leads nowhere. */
const resolverFor = (entry, ...flags) => {
  const host = projectOf("run", entry, ...flags).createHost(realPath(entry));
  return (specifier, importer = entry, attributes = {}) => {
    const found = host.resolve({ specifier, attributes }, realPath(importer));
    return found.kind === "module"
      ? displayPath(found.id)
      : `${found.reason}: ${found.message} | ${found.suggestion}`;
  };
};

const emptyFiles = (...names) => Object.fromEntries(names.map((name) => [name, ""]));

describe("import maps", () => {
  const base = new URL("file:///app/map.json");
  const apply = (written, specifier, importer = "file:///app/main.js") => {
    const found = applyImportMap(normaliseImportMap(written, base), specifier, new URL(importer));
    return found?.href ?? (found && "blocked");
  };

  it("match a whole name, or the longest prefix that ends in a slash", () => {
    const imports = { lib: "./lib.js", "@/": "./src/", "@/ui/": "/ui/", "@/ui/old": "../old.js" };
    const specifiers = ["lib", "lib/x", "library", "@/a/b.js", "@/ui/b.js", "@/ui/old", "@"];
    expect(specifiers.map((specifier) => apply({ imports }, specifier))).to.eql([
      "file:///app/lib.js",
      null,
      null,
      "file:///app/src/a/b.js",
      "file:///ui/b.js",
      "file:///old.js",
      null,
    ]);
  });

  it("match paths and URLs once they are normalised", () => {
    const imports = { "./a.js": "./b.js", "https://cdn.example/": "./vendor/", "host:x/": "./x/" };
    expect(apply({ imports }, "../a.js", "file:///app/src/main.js")).to.equal("file:///app/b.js");
    expect(apply({ imports }, "./a.js", "file:///app/src/main.js")).to.equal(null);
    expect(apply({ imports }, "https://CDN.example/p/../q.js")).to.equal("file:///app/vendor/q.js");
    expect(apply({ imports }, "host:x/y")).to.equal(null);
  });

  it("try the narrowest scope first, and then the wider ones", () => {
    const map = {
      imports: { a: "./0.js", b: "./0.js", c: "./0.js" },
      scopes: { "./x/": { a: "./1.js", b: "./1.js" }, "./x/y/": { a: "./2.js" } },
    };
    expect(["a", "b", "c"].map((name) => apply(map, name, "file:///app/x/y/m.js").at(-4))).to.eql([
      "2",
      "1",
      "0",
    ]);
  });

  it("block null and invalid entries, with no fallback, and a way out of a prefix", () => {
    const imports = { "p/": "./p/", "p/none": null, "p/bare": "bare.js", "p/file/": "./file.js" };
    for (const specifier of [
      "p/none",
      "p/bare",
      "p/file/x",
      "p/../secret.js",
      "p/%2e%2e/secret.js",
    ]) {
      expect(apply({ imports }, specifier), specifier).to.equal("blocked");
    }
  });

  it("add up: an alias over --import-map over the config, each from its own folder", () =>
    among(
      {
        ...emptyFiles("1.js", "maps/2.js", "my src/3.js", "sub/4.js"),
        "goccia.json": { imports: { a: "./1.js", b: "./1.js", c: "./1.js" } },
        "maps/map.json": { imports: { b: "./2.js", c: "./2.js" } },
        "sub/goccia.json": { imports: { own: "./4.js" } },
      },
      () => {
        const resolve = resolverFor(
          "main.js",
          "--import-map=maps/map.json",
          "--alias",
          "c=my src/3.js",
          "--alias=@/=./my src",
        );
        expect(["a", "b", "c", "@/3"].map((name) => resolve(name))).to.eql([
          "1.js",
          "maps/2.js",
          "my src/3.js",
          "my src/3.js",
        ]);
        expect([resolve("own", "sub/x.js"), resolve("a", "sub/x.js")]).to.eql(["sub/4.js", "1.js"]);
        expect(resolve("own")).to.include("not-found");
      },
    ));

  it("are refused when their entries are not under 'imports'", () =>
    among({ "map.json": { import: {} } }, () =>
      expect(thrownBy(() => resolverFor("main.js", "--import-map=map.json")).suggestion).to.equal(
        "Did you mean 'imports'?",
      ),
    ));
});

describe("imports of files", () => {
  it("try extensions, TypeScript sources and a folder's index", () =>
    among(
      emptyFiles(
        "a.js",
        "a.ts",
        "box.ts",
        "view.tsx",
        "lib.js",
        "lib/index.ts",
        "index.js",
        "data.json",
        "a b#1%.js",
        "x.y.ts",
      ),
      () => {
        const expected = {
          "./a": "a.js",
          "./a.js": "a.js",
          "./box.js": "box.ts",
          "./view.jsx": "view.tsx",
          "./lib": "lib.js",
          "./lib/": "lib/index.ts",
          ".": "index.js",
          "./data": "data.json",
          "./a b#1%.js": "a b#1%.js",
          "./a%20b%231%25.js": "a b#1%.js",
          "./x.y": "x.y.ts",
        };
        const resolve = resolverFor("main.js");
        expect(
          Object.fromEntries(Object.keys(expected).map((name) => [name, resolve(name)])),
        ).to.eql(expected);
      },
    ));

  it("say what to write instead", () =>
    among(emptyFiles("helpers.ts", "empty/notes.bin", "data.json"), () => {
      const resolve = resolverFor("main.js");
      expect(resolve("./helper.js")).to.include("Did you mean './helpers.ts'?");
      expect(resolve("./empty")).to.include("a folder with no index file");
      expect(resolve("node:fs")).to.include("--node-apis");
      expect(resolve("lodash")).to.include("--alias");
      expect(resolve("https://localhost/a.js")).to.include("only local files");
      expect(resolve("./a\0.js")).to.include("not-found");
      expect(resolve("./helpers.ts", "main.js", { type: "json" })).to.include(
        "not a file of the type 'json'",
      );
    }));

  it("stay in the readable folders, and tell nothing of what is outside", () =>
    among(
      emptyFiles("app/in.js", "app-private/secret.js", "tool/main.js", "tool/near.js"),
      (folder) =>
        inFolder(join(folder, "app"), () => {
          symlinkSync(join(folder, "app-private"), "door", "junction");
          symlinkSync(join(folder, "app-private/secret.js"), "secret.js");
          const resolve = resolverFor("main.js", "--alias=p/=../app-private/");
          const ways = [
            "../app-private/secret.js",
            "../app-private/absent.js",
            "./door/secret",
            "./door/absent",
            "./secret",
            "p/secret",
            join(folder, "tool/near.js"),
            "./%2e%2e/tool/near.js",
          ];
          for (const way of ways)
            expect(resolve(way), way).to.match(/^refused: .* outside the readable folders/);

          expect(resolverFor("main.js", "--allow-read=door")("./secret")).to.match(
            /app-private\/secret.js$/,
          );
          const fromTool = resolverFor("../tool/main.js");
          expect([fromTool("./near"), fromTool("../app/in")]).to.eql([
            displayPath("../tool/near.js"),
            "in.js",
          ]);
        }),
    ));

  it("give one module for every way of naming a file", () =>
    among(emptyFiles("real/a.js"), (folder) => {
      symlinkSync(join(folder, "real"), "other", "junction");
      expect(resolverFor("main.js")("./other/a")).to.equal("real/a.js");
    }));

  const load = (name) => projectOf("run").createHost(realPath("main.js")).load(realPath(name));

  it("have a default export only with { type: 'json' }", () =>
    among({ "data.json": { a: 1 } }, () => {
      const host = projectOf("run").createHost(realPath("main.js"));
      const namesWith = (attributes) =>
        host.load(host.resolve({ specifier: "./data.json", attributes }, realPath("main.js")).id)
          .exportNames;
      expect(namesWith({})).to.eql(["a"]);
      expect(namesWith({ type: "json" })).to.have.members(["a", "default"]);
    }));

  it("take each file's own config, and are always modules", () =>
    among(
      { "old/a.js": "", "old/goccia.json": { "compat-var": true, "source-type": "script" } },
      () =>
        expect(load("old/a.js").options).to.eql({
          sourceType: "module",
          strictTypes: false,
          compat: ["var"],
        }),
    ));

  it("read source however it was saved", () => {
    const text = 'console.log("é€😀");';
    return among(
      Object.fromEntries(
        Object.values(savedForms).map((save, index) => [`${index}.js`, save(text)]),
      ),
      () => {
        for (const [index, form] of Object.keys(savedForms).entries())
          expect(load(`${index}.js`).text.trim(), form).to.equal(text);
      },
    );
  });

  it("refuse what is not text, naming the cause", () =>
    among(
      {
        "latin.js": Buffer.from('1;\n"café";', "latin1"),
        "image.js": Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"),
        "zeros.js": Buffer.alloc(64),
        "nul.js": 'const separator = "\0";',
      },
      () => {
        expect(load("latin.js").message).to.equal(
          "Cannot read 'latin.js': line 2 is not valid UTF-8",
        );
        for (const name of ["image.js", "zeros.js"])
          expect(load(name).message).to.include("binary file");
        expect(load("nul.js").kind).to.equal("source");
      },
    ));
});

describe("paths", () => {
  it("are compared by Windows' rules on Windows", () => {
    const within = (path) => isWithin("C:\\app", path, win32);
    expect(["c:\\APP\\a.js", "C:/app/..a", "C:\\app"].map(within)).to.eql([true, true, true]);
    expect(
      ["C:\\apple\\a.js", "D:\\app\\a.js", "\\\\server\\app\\a.js", "C:\\"].some(within),
    ).to.equal(false);
  });

  it("are shown with forward slashes, relative below the current folder", () => {
    expect(displayPath("C:\\app\\src\\a.js", "C:\\app", win32)).to.equal("src/a.js");
    expect(displayPath("D:\\lib\\a.js", "C:\\app", win32)).to.equal("D:/lib/a.js");
    expect(displayPath("/app/a\\b.js", "/app", posix)).to.equal("a\\b.js");
  });
});
