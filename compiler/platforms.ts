// The hosts that a bundle can be made for.

export const platformNames = ["node", "browser", "worker"] as const;

export type PlatformName = (typeof platformNames)[number];

export interface Platform {
  readonly name: PlatformName;
  /** Whether it has this global of its own, for which a program needs no `declare`. */
  readonly hasGlobal: (name: string) => boolean;
}
