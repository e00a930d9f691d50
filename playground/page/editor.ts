import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { File, Problem } from "../messages.js";
import { create, element } from "./elements.js";

interface Listeners {
  readonly onEdit: (text: string) => void;
  readonly onLine: (line: number) => void;
}

export class Editor {
  readonly #view = new EditorView({ parent: element("editor") });
  readonly #listeners: Listeners;
  /** So that a file keeps its cursor and its history while another is shown. */
  readonly #states = new WeakMap<File, EditorState>();

  constructor(listeners: Listeners) {
    this.#listeners = listeners;
  }

  get line(): number {
    const { doc, selection } = this.#view.state;
    return doc.lineAt(selection.main.head).number;
  }

  open(file: File, previous?: File): void {
    if (previous !== undefined) this.#states.set(previous, this.#view.state);
    const extensions = [
      lineNumbers(),
      history(),
      EditorView.lineWrapping,
      highlightActiveLine(),
      bracketMatching(),
      indentOnInput(),
      javascript({ typescript: true, jsx: !file.name.endsWith(".ts") }),
      syntaxHighlighting(classHighlighter),
      // That key is the page's, and runs the program.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": `The text of ${file.name}` }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) this.#listeners.onEdit(`${state.doc}`);
        if (selectionSet) this.#listeners.onLine(this.line);
      }),
    ];
    this.#view.setState(
      this.#states.get(file) ?? EditorState.create({ doc: file.text, extensions }),
    );
  }

  goTo(line: number, column: number): void {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    this.#select(Math.min(from + column - 1, to));
  }

  /** In the text, and as a list that a keyboard or a finger can reach. */
  showProblems(problems: readonly Problem[]): void {
    const view = this.#view;
    const { doc } = view.state;
    const applying =
      ({ start, end, text }: NonNullable<Problem["fix"]>) =>
      (): void => {
        if (view.state.doc === doc)
          view.dispatch({ changes: { from: start, to: end, insert: text } });
        view.focus();
      };
    const textOf = ({ message, suggestion }: Problem): string =>
      suggestion === null ? message : `${message}. ${suggestion}`;
    const marks = problems.map((problem) => ({
      from: problem.from,
      to: problem.to,
      severity: "error" as const,
      source: problem.code,
      message: textOf(problem),
      actions: problem.fix === null ? [] : [{ name: "Fix", apply: applying(problem.fix) }],
    }));
    view.dispatch(setDiagnostics(view.state, marks));
    const itemOf = (problem: Problem): HTMLElement =>
      create(
        "li",
        {},
        create(
          "button",
          { className: "link", onclick: () => this.#select(problem.from) },
          `Line ${doc.lineAt(problem.from).number}`,
        ),
        create("span", {}, textOf(problem)),
        problem.fix === null ? "" : create("button", { onclick: applying(problem.fix) }, "Fix"),
      );
    element("problems").replaceChildren(...problems.slice(0, 100).map(itemOf));
  }

  #select(anchor: number): void {
    this.#view.dispatch({
      selection: { anchor: Math.min(anchor, this.#view.state.doc.length) },
      scrollIntoView: true,
    });
    this.#view.focus();
  }
}
