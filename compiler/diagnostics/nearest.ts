/** https://en.wikipedia.org/wiki/Damerau%E2%80%93Levenshtein_distance#Optimal_string_alignment_distance */
const editDistance = (from: string, to: string): number => {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (const row of Array(from.length).keys()) {
    const next = [row + 1];
    for (const column of Array(to.length).keys()) {
      const isSwap =
        row > 0 && column > 0 && from[row] === to[column - 1] && from[row - 1] === to[column];
      next.push(
        Math.min(
          next[column] + 1,
          rows[row][column + 1] + 1,
          rows[row][column] + (from[row] === to[column] ? 0 : 1),
          isSwap ? rows[row - 1][column - 1] + 1 : Infinity,
        ),
      );
    }
    rows.push(next);
  }
  return rows[from.length][to.length];
};

/** The candidate that `name` is most likely a slip for, if any is near enough. */
export const nearestName = (name: string, candidates: Iterable<string>): string | null => {
  let nearest: string | null = null;
  let limit = Math.min(Math.floor((name.length + 1) / 3), 4);
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance > limit) continue;
    nearest = candidate;
    limit = distance - 1;
  }
  return nearest;
};
