// `goccia replay --html`: one page with no script, which loads nothing.

import type { Header } from "../../sandbox/host/journal/entries.js";
import type { ProgramError } from "../../sandbox/job.js";
import type { Span, Timeline } from "../../toolchain/replay/timeline.js";

/** More would make a page that no browser draws. */
const mostRows = 5000;
const longestLabel = 120;
const longestDetail = 20_000;

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const shortened = (text: string, length: number): string =>
  escaped(text.length > length ? `${text.slice(0, length)}…` : text);

const timeOf = (milliseconds: number): string =>
  milliseconds < 1000
    ? `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`
    : `${(milliseconds / 1000).toFixed(2)} s`;

const style = `
:root { color-scheme: light dark; --rule: #8884; --call: #2f7de1; --failed: #d9443a; --open: #c98a12;
  --timer: #8a8f98; --output: #2a9d62; --pause: #9a5ae0; --wait: #8887 }
body { font: 14px/1.5 system-ui, sans-serif; margin: 2rem auto; max-width: 72rem; padding: 0 1rem }
h1 { font-size: 1.3rem; margin: 0; overflow-wrap: anywhere } h2 { font-size: 1rem; margin-top: 2rem }
pre, .label, ol { font: 13px/1.5 ui-monospace, monospace }
pre, li { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere }
summary, .row { display: grid; grid-template-columns: minmax(8rem, 2fr) 5fr 5rem; gap: 1rem;
  align-items: center; padding: 2px 0; border-bottom: 1px solid var(--rule) }
summary { cursor: pointer } summary:hover { background: #8882 }
.label { overflow: hidden; text-overflow: ellipsis; white-space: pre }
.track { position: relative; height: 12px } .time { text-align: right; font-variant-numeric: tabular-nums }
.axis { display: flex; justify-content: space-between }
.bar { position: absolute; height: 100%; min-width: 3px; border-radius: 2px }
.key { display: inline-block; width: 10px; height: 10px; border-radius: 2px; margin: 0 4px 0 12px }
.key:first-child { margin-left: 0 } .error { color: var(--failed) } :target { background: #fc04 }
dl { margin: 0.5rem 1rem 1rem } dt { font-weight: 600 } dd { margin: 0 0 0.5rem } ol { padding-left: 4em }`;

const legend = {
  call: "answered",
  failed: "failed",
  open: "unanswered",
  timer: "timer",
  output: "output",
  pause: "pause",
  wait: "waiting",
};

const barOf = (
  kind: string,
  { start, end }: Pick<Span, "start" | "end">,
  duration: number,
): string => {
  const share = (time: number): string => `${((100 * time) / (duration || 1)).toFixed(3)}%`;
  return `<span class="bar" style="background:var(--${kind});left:${share(start)};width:${share(end - start)}"></span>`;
};

const rowOf = (span: Span, duration: number): string => {
  const { kind, label, start, end, line, details } = span;
  const place = Number.isInteger(line) ? `, from <a href="#line-${line}">line ${line}</a>` : "";
  const terms = details.map(
    ([name, text]) => `<dt>${name}<dd><pre>${shortened(text, longestDetail)}</pre>`,
  );
  return `<details><summary><span class="label">${shortened(label, longestLabel)}</span>
<span class="track">${barOf(kind, span, duration)}</span><span class="time">${end > start ? timeOf(end - start) : ""}</span></summary>
<dl><dt>at<dd>${timeOf(start)}${place}${terms.join("")}</dl></details>`;
};

const endingOf = (error: ProgramError | null): string => {
  if (error === null) return "<p>It ran to its end.</p>";
  const place = error.line === null ? "" : ` (line ${error.line})`;
  return `<pre class="error">${shortened(`${error.type}: ${error.message}${place}`, longestDetail)}</pre>`;
};

export const timelinePage = (
  { source, runId, startedAt }: Header,
  { duration, spans, waits }: Timeline,
  error: ProgramError | null,
): string => {
  const waited = waits.reduce((sum, { start, end }) => sum + end - start, 0);
  const keys = Object.entries(legend).map(
    ([kind, name]) => `<span class="key" style="background:var(--${kind})"></span>${name}`,
  );
  const lines = source.text
    .split(/\r\n?|[\n\u2028\u2029]/)
    .map((text, index) => `<li id="line-${index + 1}">${escaped(text) || " "}`);
  const left = spans.length - mostRows;
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Timeline of ${escaped(source.fileName)}</title><style>${style}</style>
<h1>${escaped(source.fileName)}</h1>
<p>Run ${escaped(runId)}, started ${new Date(startedAt).toJSON()}. It took ${timeOf(duration)}, without its pauses.</p>
${endingOf(error)}
<h2>Timeline</h2><p>${keys.join("")}</p>
<div class="row"><span></span><span class="axis"><span>0</span><span>${timeOf(duration)}</span></span></div>
<div class="row"><span class="label">waiting</span><span class="track">${waits
    .slice(0, mostRows)
    .map((wait) => barOf("wait", wait, duration))
    .join("")}</span><span class="time">${timeOf(waited)}</span></div>
${spans
  .slice(0, mostRows)
  .map((span) => rowOf(span, duration))
  .join("\n")}
${left > 0 ? `<p>${left} later rows are left out.</p>` : ""}
<h2>Source</h2><ol>${lines.join("\n")}</ol>
</html>
`;
};
