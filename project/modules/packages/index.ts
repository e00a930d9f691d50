// Loaded when a program first imports something by name.

export { collectBatch } from "./batch.js";
export { PackageResolver } from "./package-resolver.js";
export { GrantedPackages } from "./granted.js";
