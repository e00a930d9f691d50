// String building: templates, concatenation, padding and escaping, one character at a time too.
const escapes = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };
const escape = (text) => {
  let out = "";
  for (const character of text) out += escapes[character] ?? character;
  return out;
};
const tag = (name, attributes, ...children) =>
  `<${name}${Object.keys(attributes).map((key) => ` ${key}="${attributes[key]}"`).join("")}>${children.join("")}</${name}>`;
const money = (cents) => `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, "0")}`;
let checksum = 0;
let length = 0;
for (const page of Array(250).keys()) {
  let rows = "";
  for (const row of Array(400).keys()) {
    const label = escape(`<item ${page}/${row}> & co`);
    rows += tag("tr", { class: row % 2 ? "odd" : "even", id: "r" + row }, tag("td", {}, label.toUpperCase()), tag("td", { align: "right" }, money(page * row * 37))) + "\n";
  }
  const html = tag("table", { id: page }, rows);
  length += html.length;
  for (const line of html.split("\n")) checksum = (checksum * 31 + line.length + line.charCodeAt(line.length >> 1)) % 1000003;
}
console.log(`${length} ${checksum}`);
