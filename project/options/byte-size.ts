export const byteSizePattern = /^(\d+(?:\.\d+)?) ?(?:([KMGkmg])i?)?[Bb]?$/;

/** Reads "4096", "512KB", "64MB" or "1.5GiB". Each step is 1,024. */
export const parseByteSize = (text: string): number | undefined => {
  const [, amount, prefix] = byteSizePattern.exec(text) ?? [];
  if (amount === undefined) return undefined;
  const power = prefix === undefined ? 0 : "kmg".indexOf(prefix.toLowerCase()) + 1;
  return Math.ceil(Number(amount) * 1024 ** power);
};
