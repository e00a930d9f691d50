// Node's names for a system and a processor, as `Goccia.build` spells them.

const names: Record<string, string | null | undefined> = {
  __proto__: null,
  darwin: "darwin",
  linux: "linux",
  win32: "windows",
  freebsd: "freebsd",
  netbsd: "netbsd",
  openbsd: "openbsd",
  android: "android",
  aix: "aix",
  sunos: "solaris",
  x64: "x86_64",
  arm64: "aarch64",
  ia32: "x86",
  arm: "arm",
  ppc64: "powerpc64",
  ppc: "powerpc",
};

export const osNameOf = (platform: string): string => names[platform] ?? "unknown";

export const archNameOf = osNameOf;
