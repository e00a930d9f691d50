// https://nodejs.org/api/os.html. It describes the sandbox, and says nothing of the host.

export const part = {
  EOL: "\n",
  arch: (): string => "x64",
  endianness: (): string => (new Uint8Array(new Uint16Array([1]).buffer)[0] === 1 ? "LE" : "BE"),
  homedir: (): string => "/",
  hostname: (): string => "sandbox",
  platform: (): string => "linux",
  tmpdir: (): string => "/tmp",
  type: (): string => "Linux",
};
