/** In milliseconds. The `performance` global would cost a child its loading time. */
export const now = (): number => process.uptime() * 1000;
