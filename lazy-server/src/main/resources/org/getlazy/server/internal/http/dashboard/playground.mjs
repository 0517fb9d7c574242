import { byId, count, element, visible } from "./dom.mjs";
import { ask, reason } from "./server.mjs";

/**
 * @typedef {{type: string, message: string, ruleId?: string, engineId?: string, line?: number, column?: number,
 *   endLine?: number, endColumn?: number}} Finding
 * @typedef {{finding: Finding, level: string, from: number, to: number}} Placed
 */

const PAUSE_MILLIS = 250;
const MOST_SHOWN = 500;
const LEVELS = ["error", "warning", "info"];
const NOTICES = [" lazy-no-linter-warnings ", " lazy-no-linters-defined ", "lazy-engine-failed"];
const code = byId("code");
let edits = 0;

export function startPlayground() {
  for (const field of [code, byId("name")]) {
    field.addEventListener("input", () => {
      const edit = ++edits;
      show(code.value, [], code.value ? "Checking…" : "");
      setTimeout(() => edit === edits && code.value && check(edit), PAUSE_MILLIS);
    });
  }
}

/** @param {number} edit */
async function check(edit) {
  const text = code.value;
  const request = { hostPath: byId("name").value.trim() || "untitled", content: text, context: { client: "dashboard" } };
  /** @type {Finding[]} */
  const all = await ask("file", request).then(
    (answer) => answer.warnings,
    (error) => [{ type: "Warning", ruleId: "lazy-engine-failed", message: `Not checked: ${reason(error)}` }],
  );
  if (edit === edits) {
    const isNotice = (/** @type {Finding} */ finding) => NOTICES.includes(finding.ruleId ?? "");
    const findings = all.filter((finding) => !isNotice(finding));
    const lines = [findings.length > 0 ? `${count(findings.length, "finding")}.` : "", ...all.filter(isNotice).map(({ message }) => message)];
    show(text, place(findings.slice(0, MOST_SHOWN), text), lines.filter(Boolean).join("\n"));
  }
}

/** A finding with no column takes its line, and one with no end a character. @param {Finding[]} findings @param {string} text */
function place(findings, text) {
  const starts = [0, ...[...text.matchAll(/\n/g)].map((end) => end.index + 1)];
  /** @param {number} line @param {number} column */
  const offset = (line, column) => Math.min((starts[line - 1] ?? text.length) + column - 1, (starts[line] ?? text.length + 1) - 1);
  return findings
    .map((finding) => {
      const { line = 0, column = 0, endLine = line, endColumn = column ? column + 1 : Infinity } = finding;
      const from = line ? offset(line, column || 1) : 0;
      const level = LEVELS.find((name) => name === finding.type.toLowerCase()) ?? "info";
      return { finding, level, from, to: line ? Math.max(from, offset(endLine, endColumn)) : 0 };
    })
    .sort((one, other) => one.from - other.from);
}

/** The marks lie under the text area, on an invisible copy of its text. @param {string} text @param {Placed[]} placed @param {string} verdict */
function show(text, placed, verdict) {
  const cuts = [...new Set([0, text.length, ...placed.flatMap(({ from, to }) => [from, to])])].sort((a, b) => a - b);
  const pieces = cuts.map((start, i) => {
    const level = LEVELS.find((name) => placed.some((one) => one.level === name && one.from <= start && start < one.to));
    // As a node the text stays as typed, so that the marks line up.
    const piece = document.createTextNode(text.slice(start, cuts[i + 1] ?? start));
    return level ? element("mark", level, piece) : piece;
  });
  byId("marks").replaceChildren(...pieces, "\n");
  byId("verdict").replaceChildren(visible(verdict));
  byId("findings").replaceChildren(...placed.map(item));
}

/** @param {Placed} placed */
function item({ finding, level, from, to }) {
  const where = finding.line ? ` ${finding.line}:${finding.column ?? 1}` : "";
  const source = [finding.engineId, finding.ruleId].filter(Boolean).join("/");
  const button = element("button", level, element("b", "tone", level + where), ` ${finding.message} `, element("span", "quiet", source));
  button.addEventListener("click", () => {
    code.focus();
    code.setSelectionRange(from, to);
  });
  return element("li", "", button);
}
