import { parseCommandLine } from "../../dist/cli/command-line.js";
import { Project } from "../../dist/project/project.js";
import { inTemporaryFolder } from "../support/cli.js";

export const projectOf = (...words) => new Project(parseCommandLine(words));

export const inFolder = async (folder, use) => {
  const before = process.cwd();
  process.chdir(folder);
  try {
    return await use(folder);
  } finally {
    process.chdir(before);
  }
};

/** Runs `use` in a new current folder that holds `files`. Objects are saved as JSON. */
export const among = (files, use) => {
  const isText = (content) => typeof content === "string" || Buffer.isBuffer(content);
  const texts = Object.entries(files).map(([name, content]) => [
    name,
    isText(content) ? content : JSON.stringify(content, null, 2),
  ]);
  return inTemporaryFolder(Object.fromEntries(texts), (folder) => inFolder(folder, use));
};

export const thrownBy = (action) => {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
};

const utf16 = (text) => Buffer.from(text, "utf16le");

/** The ways in which editors save one text. */
export const savedForms = {
  "with a byte order mark": (text) => `\uFEFF${text}`,
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with blank lines at the end": (text) => `${text}\n\n  \n`,
  "as UTF-16": (text) => utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "as big-endian UTF-16": (text) => utf16(`\uFEFF${text}`).swap16(),
  "as UTF-16 without a mark": utf16,
};
