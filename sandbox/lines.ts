// How messages travel: each is a line of JSON. A long value that is JSON already follows on that
// line after a tab, since escaping it again would take longer than making it did. JSON has no tabs, so
// one stands for each line feed of the value, such as that before its bytes.

type Fields = Record<string, unknown>;

const lineFeed = 10;
const longText = 16 * 1024;

/** Where each type of message has a copied value. */
const valuePaths: Readonly<Record<string, readonly string[] | undefined>> = {
  run: ["globals"],
  reply: ["value"],
  call: ["call", "parameters", "1"],
  done: ["outcome", "completion", "copy"],
};

const valueAt = (root: unknown, path: readonly string[]): unknown =>
  path.reduce((holder, key) => (holder as Fields | null | undefined)?.[key], root);

/** Leaves `root` as it is. */
const withValueAt = (root: unknown, [key, ...rest]: readonly string[], value: string): unknown =>
  key === undefined
    ? value
    : Object.assign(Array.isArray(root) ? [] : {}, root, {
        [key]: withValueAt((root as Fields)[key], rest, value),
      });

export const lineOf = (message: { readonly type: string }): string => {
  const path = valuePaths[message.type];
  const value = path && valueAt(message, path);
  const isAttached =
    typeof value === "string" &&
    value.length > longText &&
    !value.includes("\t") &&
    value.isWellFormed();
  return isAttached
    ? `${JSON.stringify(withValueAt(message, path!, ""))}\t${value.replaceAll("\n", "\t")}\n`
    : `${JSON.stringify(message)}\n`;
};

const messageIn = (line: string): unknown => {
  const tab = line.indexOf("\t");
  if (tab === -1) return JSON.parse(line);
  const message = JSON.parse(line.slice(0, tab));
  return withValueAt(
    message,
    valuePaths[message.type]!,
    line.slice(tab + 1).replaceAll("\t", "\n"),
  );
};

/** Cuts a stream of bytes into messages. A chunk may be written over once it has been read. */
export class MessageReader<Message> {
  readonly #onMessage: (message: Message) => void;
  #partial: Buffer[] = [];

  constructor(onMessage: (message: Message) => void) {
    this.#onMessage = onMessage;
  }

  read(chunk: Buffer): void {
    let start = 0;
    while (start < chunk.length) {
      const end = chunk.indexOf(lineFeed, start);
      if (end === -1) return void this.#partial.push(Buffer.from(chunk.subarray(start)));
      const line =
        this.#partial.length === 0
          ? chunk.toString("utf8", start, end)
          : Buffer.concat([...this.#partial.splice(0), chunk.subarray(start, end)]).toString();
      start = end + 1;
      this.#onMessage(messageIn(line) as Message);
    }
  }
}
