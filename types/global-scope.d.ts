// @ts-nocheck
// TypeScript 5 crashes as it names a symbol that has only augmentations, which `scope.d.ts` would make of this one.

// oxlint-disable-next-line no-shadow-restricted-names
declare namespace globalThis {}
