// Holds the workspace, and ties the controls to it.

import { compatFeatures } from "../../compiler/options.js";
import type { File, View, Workspace } from "../messages.js";
import { Editor } from "./editor.js";
import { announce, create, element } from "./elements.js";
import { lightUp, showRows } from "./listing.js";
import { modeLabels, start, stop } from "./output.js";
import { fragmentOf, isFileName, isLink, load, save, workspaceIn, workspaceOf } from "./storage.js";
import { askCompiler } from "./workers.js";

/** Filled in by the build, from playground/examples. */
declare const examples: Readonly<Record<string, unknown>>;

const earlierWork = "Your earlier work";
const select = (id: string): HTMLSelectElement => element(id);
const exampleOf = (title: string): Workspace => workspaceOf(examples[title])!;

let workspace = load("current") ?? exampleOf(Object.keys(examples)[0]);
let open = 0;
let pane: View | "output" = "output";
let refreshing: number | undefined;

const refresh = async (): Promise<void> => {
  const [asked, index, view] = [workspace, open, pane];
  const problems = await askCompiler("lint", asked, index);
  const rows = view === "output" ? null : await askCompiler("show", asked, index, view);
  if (asked !== workspace || index !== open || view !== pane) return;
  editor.showProblems(problems);
  if (rows !== null) showRows(rows, editor.line);
};

const change = (members: Partial<Workspace>): void => {
  workspace = { ...workspace, ...members };
  if (!save("current", workspace)) announce("This browser does not keep your work: use Share");
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
  clearTimeout(refreshing);
  refreshing = window.setTimeout(refresh, 150);
};

const editor = new Editor({
  onEdit: (text) =>
    change({ files: workspace.files.with(open, { ...workspace.files[open], text }) }),
  onLine: lightUp,
});

const openFile = (index: number, previous: File | undefined): void => {
  open = index;
  editor.open(workspace.files[index], previous);
  const hadFocus = element("files").contains(document.activeElement);
  const tabs = workspace.files.map(({ name }, at) =>
    create(
      "button",
      { ariaPressed: `${at === open}`, onclick: () => openFile(at, workspace.files[open]) },
      name,
    ),
  );
  element("files").replaceChildren(...tabs);
  if (hadFocus) tabs[index].focus();
  element("remove").hidden = index === 0;
  void refresh();
};

const showWorkspace = (): void => {
  select("mode").value = workspace.mode;
  select("preset").value = workspace.preset;
  for (const box of element("compat").querySelectorAll("input"))
    box.checked = workspace.compat.some((name) => name === box.value);
  const titles = [...Object.keys(examples), ...(load("earlier") ? [earlierWork] : [])];
  select("example").replaceChildren(
    new Option("Examples", ""),
    ...titles.map((title) => new Option(title)),
  );
  openFile(0, undefined);
};

const replaceWorkspace = (next: Workspace): void => {
  const isSame = ({ files }: Workspace): boolean =>
    JSON.stringify(files) === JSON.stringify(workspace.files);
  if (![next, ...Object.keys(examples).map(exampleOf)].some(isSame)) save("earlier", workspace);
  stop();
  change(next);
  showWorkspace();
};

const showPane = (next: typeof pane): void => {
  pane = next;
  for (const tab of element("panes").querySelectorAll("button"))
    tab.ariaPressed = `${tab.value === pane}`;
  element("output").hidden = pane !== "output";
  element("listing").hidden = pane === "output";
  void refresh();
};

const goTo = (fileName: string, line: number, column: number): void => {
  const index = workspace.files.findIndex(({ name }) => name === fileName);
  if (index === -1) return;
  openFile(index, workspace.files[open]);
  editor.goTo(line, column);
};

const launch = (compares: boolean): void => {
  showPane("output");
  void start(workspace, compares, goTo);
};

const addFile = (): void => {
  const name = prompt("The new file's name", `module-${workspace.files.length}.ts`);
  if (name === null) return;
  if (!isFileName(name))
    return announce("A name has letters, digits and dashes, and ends in .js, .jsx, .ts or .tsx");
  if (workspace.files.some((file) => file.name === name))
    return announce(`There is a ${name} already`);
  change({ files: [...workspace.files, { name, text: "" }] });
  openFile(workspace.files.length - 1, workspace.files[open]);
};

const removeFile = (): void => {
  const { name, text } = workspace.files[open];
  if (text.trim() !== "" && !confirm(`Remove ${name}?`)) return;
  change({ files: workspace.files.toSpliced(open, 1) });
  openFile(0, undefined);
};

const share = async (): Promise<void> => {
  history.replaceState(null, "", await fragmentOf(workspace));
  try {
    await navigator.clipboard.writeText(location.href);
    announce("The link is copied");
  } catch {
    announce("The link is in the address bar");
  }
};

const openLink = async (): Promise<void> => {
  if (!isLink(location.hash)) return;
  const shared = await workspaceIn(location.hash);
  if (shared === null) return announce("This link is damaged, or was cut short");
  replaceWorkspace(shared);
  announce("Opened from a link. Read it before you run it");
};

select("mode").append(
  ...Object.entries(modeLabels).map(([mode, label]) => new Option(label, mode)),
);
element("compat").append(
  ...compatFeatures.map((value) =>
    create("label", {}, create("input", { type: "checkbox", value }), value),
  ),
);

select("example").onchange = () => {
  const title = select("example").value;
  replaceWorkspace(
    title === earlierWork ? load("earlier")! : { ...exampleOf(title), mode: workspace.mode },
  );
  select("example").value = title;
};
select("mode").onchange = () => change({ mode: select("mode").value as Workspace["mode"] });
select("preset").onchange = () => change({ preset: select("preset").value as Workspace["preset"] });
element("compat").onchange = () =>
  change({
    compat: compatFeatures.filter((name) =>
      element("compat").querySelector(`[value="${name}"]:checked`),
    ),
  });
for (const tab of element("panes").querySelectorAll("button"))
  tab.onclick = () => showPane(tab.value as typeof pane);
element("run").onclick = () => launch(false);
element("compare").onclick = () => launch(true);
element("stop").onclick = stop;
element("share").onclick = share;
element("add").onclick = addFile;
element("remove").onclick = removeFile;
addEventListener("hashchange", openLink);
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  launch(false);
});

showWorkspace();
void openLink();
