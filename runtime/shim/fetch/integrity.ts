// https://w3c.github.io/webappsec-subresource-integrity/#does-response-match-metadatalist

const strongestFirst = ["512", "384", "256"];

/** `body` is null where the response has none, which nothing matches. */
export const checkIntegrity = async (
  metadata: string,
  url: string,
  body: Uint8Array<ArrayBuffer> | null,
): Promise<void> => {
  if (metadata === "") return;
  if (body === null) throw new TypeError(`${url} gave no body to check against 'integrity'`);
  const hashes = metadata.split(/\s+/).map((item) => item.split("?")[0].split("-"));
  const withBits = (bits: string) => hashes.filter(([name]) => name.toLowerCase() === `sha${bits}`);
  const bits = strongestFirst.find((size) => withBits(size).length > 0);
  if (bits === undefined) return;
  const subtle = globalThis.crypto?.subtle;
  if (subtle === undefined) throw new TypeError("This host cannot check 'integrity'");
  const digest = btoa(
    String.fromCharCode(...new Uint8Array(await subtle.digest(`SHA-${bits}`, body))),
  );
  if (withBits(bits).some(([, expected]) => expected === digest)) return;
  throw new TypeError(`The body of ${url} does not match 'integrity'`);
};
