export * from "./cli.js";
export * from "./programs.js";
