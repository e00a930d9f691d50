export const daysBetween = (from: string, to: string): number =>
  Temporal.PlainDate.from(from).until(to).days;
