import type { AuditEvent } from "../job.js";

/** One line of an audit log. `fileName` is the entry of the program that asked. */
export const auditLine = (event: AuditEvent, fileName: string): string =>
  `${JSON.stringify({ time: new Date().toISOString(), fileName, ...event })}\n`;
