// From TypeScript 6, its `ESNext` library has Temporal. For earlier ones, the build adds `declared.d.ts`.

export {};
