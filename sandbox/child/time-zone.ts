const ownTimeZone = process.env.TZ;

/** The zone is the whole process's, so each turn begins by entering its own. */
export const enterTimeZone = (timeZone = ownTimeZone): void => {
  if (timeZone === process.env.TZ) return;
  if (timeZone === undefined) delete process.env.TZ;
  else process.env.TZ = timeZone;
};
