const lineFeed = 10;

/** Cuts a stream of bytes into lines. It keeps the chunks that it is given. */
export class LineReader {
  #partial: Buffer[] = [];

  read(chunk: Buffer, onLine: (line: string) => void): void {
    let start = 0;
    for (let end = chunk.indexOf(lineFeed); end !== -1; end = chunk.indexOf(lineFeed, start)) {
      const line =
        this.#partial.length === 0
          ? chunk.toString("utf8", start, end)
          : Buffer.concat([...this.#partial.splice(0), chunk.subarray(start, end)]).toString();
      start = end + 1;
      onLine(line);
    }
    if (start < chunk.length) this.#partial.push(chunk.subarray(start));
  }
}
