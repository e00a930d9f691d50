const quantile = (sorted: readonly number[], fraction: number): number => {
  const position = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
};

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** Tukey's fences: https://en.wikipedia.org/wiki/Outlier#Tukey's_fences */
const withoutOutliers = (sorted: readonly number[]): readonly number[] => {
  if (sorted.length < 4) return sorted;
  const [lower, upper] = [quantile(sorted, 0.25), quantile(sorted, 0.75)];
  const reach = 1.5 * (upper - lower);
  return sorted.filter((value) => value >= lower - reach && value <= upper + reach);
};

export interface Summary {
  readonly median: number;
  readonly least: number;
  readonly most: number;
  /** The standard deviation as a percentage of the mean. */
  readonly variation: number;
}

/** Of the samples that are left once outliers are gone. */
export const summarise = (samples: readonly number[]): Summary => {
  const kept = withoutOutliers(samples.toSorted((left, right) => left - right));
  const average = mean(kept);
  const deviation = Math.sqrt(mean(kept.map((value) => (value - average) ** 2)));
  return {
    median: quantile(kept, 0.5),
    least: kept[0],
    most: kept[kept.length - 1],
    variation: (100 * deviation) / average,
  };
};
