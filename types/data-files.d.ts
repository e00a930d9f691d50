// A data file's exports depend on its contents, so TypeScript takes each as it is used.
// `.json` is left to `resolveJsonModule`, which knows the real types.

declare module "*.csv";
declare module "*.tsv";
declare module "*.json5";
declare module "*.jsonc";
declare module "*.jsonl";
declare module "*.toml";
declare module "*.yaml";
declare module "*.yml";
declare module "*.txt";
declare module "*.md";
