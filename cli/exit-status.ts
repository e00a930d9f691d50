export const exitStatus = {
  success: 0,
  /** The program, a test or a check failed. */
  failure: 1,
  /** The command line or a config is wrong. */
  usage: 2,
} as const;
