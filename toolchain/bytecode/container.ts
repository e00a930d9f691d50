// The bytes of a .gbc file. The header is the same in every format, so that any release can say
// what is wrong with any file.

import { createHash } from "node:crypto";
import { deflateSync, inflateSync } from "node:zlib";
import { ArchiveError, type Archive } from "../../vm/file/archive.js";
import { checkArchive } from "../../vm/file/verify.js";

const formatVersion = 1;

/** Like PNG's, it shows when a file was copied as text. */
const signature = Buffer.from("\x89GBC\r\n\x1a\n", "latin1");
const versionOffset = signature.length;
const lengthOffset = versionOffset + 4;
const checksumOffset = lengthOffset + 4;
export const headerLength = checksumOffset + 32;

/** Below the longest string that V8 can make. */
const largestBody = 500 * 2 ** 20;

const checksumOf = (file: Buffer): Buffer =>
  createHash("sha256")
    .update(file.subarray(0, checksumOffset))
    .update(file.subarray(headerLength))
    .digest();

/** Puts the header before a compressed body. */
export const seal = (body: Buffer, version = formatVersion): Buffer => {
  const file = Buffer.concat([signature, Buffer.alloc(headerLength - signature.length), body]);
  file.writeUInt32LE(version, versionOffset);
  file.writeUInt32LE(body.length, lengthOffset);
  checksumOf(file).copy(file, checksumOffset);
  return file;
};

const unseal = (file: Buffer): Buffer => {
  if (file.length === 0) throw new ArchiveError("it is empty");
  const start = file.subarray(0, signature.length);
  if (!start.equals(signature.subarray(0, start.length))) {
    throw start.includes("GBC")
      ? new ArchiveError("it is damaged, as happens when a binary file is copied as text")
      : new ArchiveError(
          "it is not a Goccia bytecode file",
          "Make one with 'goccia build -o file.gbc'",
        );
  }
  if (file.length < headerLength) throw new ArchiveError("it is truncated, within its header");

  const version = file.readUInt32LE(versionOffset);
  const length = headerLength + file.readUInt32LE(lengthOffset);
  const isIntact = checksumOf(file).equals(file.subarray(checksumOffset, headerLength));
  if (version > formatVersion) {
    throw new ArchiveError(
      `it has the newer format ${version}${isIntact ? "" : " or is damaged"}, and this release reads up to format ${formatVersion}`,
      "Update goccia, or build the file again with this release",
    );
  }
  if (file.length < length) {
    throw new ArchiveError(`it is truncated: it has ${file.length} of its ${length} bytes`);
  }
  if (!isIntact)
    throw new ArchiveError("it is damaged or was altered: its checksum does not match");
  return file.subarray(headerLength);
};

const parseBody = (body: Buffer): unknown => {
  try {
    return JSON.parse(inflateSync(body, { maxOutputLength: largestBody }).toString());
  } catch {
    throw new ArchiveError("it is damaged: its contents cannot be unpacked");
  }
};

export const writeArchive = (archive: Archive): Buffer =>
  seal(deflateSync(JSON.stringify(archive)));

/** `machine` names the build that would run it. Throws an ArchiveError. */
export const readArchive = (file: Buffer, machine: string): Archive =>
  checkArchive(parseBody(unseal(file)), machine);
