export interface CommandDescription {
  readonly operands: string | null;
  readonly summary: string;
  readonly examples: readonly string[];
}

/** Each is carried out by `execute` in `commands/<name>.ts`. */
export const commands = {
  run: {
    operands: "[files...]",
    summary: "Run programs, folders of them, a .gbc file or standard input",
    examples: [
      "goccia run main.ts",
      "goccia run script.js --timeout=500 --max-memory=64MB --output=json",
      "goccia run main.ts --record=run.journal",
      'echo "6 * 7;" | goccia run --print',
    ],
  },
  sandbox: {
    operands: "<entry>",
    summary: "Run a program among seeded files, with a shell, and show what it changed",
    examples: [
      "goccia sandbox /main.js --seed=./project --diff --diff-format=unified",
      "goccia sandbox /main.js --seed-config=seed.json --diff-output=changes.json",
    ],
  },
  build: {
    operands: "[entries...]",
    summary: "Bundle a program into one .mjs file, or compile it to a .gbc file",
    examples: [
      "goccia build main.ts -o dist/main.mjs --minify",
      "goccia build main.ts -o main.gbc",
    ],
  },
  lint: {
    operands: "[files...]",
    summary: "Report what is not GocciaScript, without running it",
    examples: ["goccia lint src", "goccia lint src --fix", "goccia lint --format=github"],
  },
  test: {
    operands: "[files...]",
    summary: "Run tests",
    examples: ["goccia test tests --coverage", 'goccia test tests -t "parses dates" --watch'],
  },
  bench: {
    operands: "[files...]",
    summary: "Run benchmarks",
    examples: ["goccia bench benchmarks", "goccia bench sort.bench.js --format=csv -o sort.csv"],
  },
  repl: {
    operands: null,
    summary: "Evaluate entries one at a time",
    examples: ["goccia repl --timeout=1000"],
  },
  diff: {
    operands: "[files...]",
    summary: "Run programs on all three backends and compare what they do",
    examples: ["goccia diff examples", "goccia diff --generate 100 --seed 1"],
  },
  replay: {
    operands: "<journal>",
    summary: "Run a recorded program again, with no network and no host",
    examples: [
      "goccia replay run.journal --mode=interpreted --html=run.html",
      "goccia replay run.journal --profile=functions",
    ],
  },
  disassemble: {
    operands: "[file]",
    summary: "Show the bytecode of a program or a .gbc file",
    examples: ["goccia disassemble main.ts", "goccia disassemble main.gbc"],
  },
  check: {
    operands: "[files...]",
    summary: "Check types with the project's TypeScript",
    examples: ["goccia check", "goccia check src --watch", "goccia check --format=github"],
  },
  init: {
    operands: "[folder]",
    summary: "Add a config, a tsconfig.json and scripts to a project",
    examples: ["goccia init", "goccia init scripts --preset=agent"],
  },
  mcp: {
    operands: null,
    summary: "Run a model's scripts as a Model Context Protocol server",
    examples: [
      "goccia mcp --mount=/data=.",
      "goccia mcp --servers=mcp.json --allow-tool=shop.order",
      "goccia mcp --http=8080",
    ],
  },
  lsp: {
    operands: null,
    summary: "Serve an editor over the Language Server Protocol",
    examples: ["goccia lsp --stdio"],
  },
  playground: {
    operands: null,
    summary: "Serve the playground, where a browser runs a program on all three backends",
    examples: ["goccia playground", "goccia playground --port=8000"],
  },
  trace: {
    operands: "<maps...>",
    summary: "Turn a bundle's stack trace on standard input back into original positions",
    examples: ["goccia trace dist/main.mjs.map < crash.txt"],
  },
} as const satisfies Record<string, CommandDescription>;

export type CommandName = keyof typeof commands;

export const commandNames = Object.keys(commands) as CommandName[];

/** As help lists them. */
export const commandsByJob: Readonly<Record<string, readonly CommandName[]>> = {
  Run: ["run", "sandbox", "repl", "replay", "mcp"],
  Ship: ["build", "trace"],
  Check: ["lint", "check", "test", "bench", "diff"],
  "Set up and explore": ["init", "lsp", "playground", "disassemble"],
};

export const sourceCommands = commandNames.filter(
  (name) => name !== "trace" && name !== "replay" && name !== "playground",
);
