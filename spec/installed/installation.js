// The package as its users get it: packed, and installed outside the checkout.

import { exec } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect } from "chai";
import { node, root } from "../support/cli.js";

export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
export const optionalPeers = Object.keys(manifest.peerDependenciesMeta ?? {});

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "goccia-installed-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// Under `npm run`, these would point the inner npm at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_(?:local_)?prefix)/i.test(name),
  ),
);

export const shell = async (line, cwd) => (await promisify(exec)(line, { cwd, env })).stdout;

/** A user's folder, in which `source` was installed without development dependencies. */
export class Installation {
  static async of(source) {
    const installation = new Installation();
    installation.write({ "package.json": '{ "private": true }' });
    await shell(
      `npm install --omit=dev --prefer-offline --no-audit --no-fund "${source}"`,
      installation.folder,
    );
    return installation;
  }

  folder = mkdtempSync(join(scratch, "project-"));
  packageFolder = join(this.folder, "node_modules", manifest.name);
  command = join(this.packageFolder, manifest.bin.goccia);

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), content);
    }
  }

  /** Adds packages of the checkout, as a user would install them beside Goccia. */
  link(names) {
    for (const name of names) {
      const path = join(this.folder, "node_modules", name);
      mkdirSync(dirname(path), { recursive: true });
      rmSync(path, { recursive: true, force: true });
      symlinkSync(join(root, "node_modules", name), path, "junction");
    }
    return this;
  }

  /** Node has to succeed. Gives its standard output. */
  async node(words, options) {
    const { status, stdout, stderr } = await node(words, { cwd: this.folder, ...options });
    expect(status, stdout + stderr).to.equal(0);
    return stdout;
  }

  goccia(words, options) {
    return this.node([this.command, ...words], options);
  }
}

const once = (make) => {
  let made;
  return () => (made ??= make());
};

const tarball = once(async () => {
  const printed = await shell(`npm pack --silent --pack-destination "${scratch}"`, root);
  return join(scratch, printed.trim().split("\n").at(-1));
});

/** With nothing beside it. */
export const installed = once(async () => Installation.of(await tarball()));

export const installedWithPeers = once(async () =>
  (await Installation.of(await tarball())).link([...optionalPeers, "typescript"]),
);
