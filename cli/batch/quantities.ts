export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export const formatDuration = (milliseconds: number): string => {
  const [size, unit] =
    milliseconds < 0.001
      ? [milliseconds * 1e6, "ns"]
      : milliseconds < 1
        ? [milliseconds * 1000, "µs"]
        : milliseconds < 1000
          ? [milliseconds, "ms"]
          : [milliseconds / 1000, "s"];
  return `${size >= 100 ? Math.round(size) : Number(size.toPrecision(3))} ${unit}`;
};

export const toNanoseconds = (milliseconds: number): number => Math.round(milliseconds * 1e6);
