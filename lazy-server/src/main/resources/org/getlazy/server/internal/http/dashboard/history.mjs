import { count, draw, element, note } from "./dom.mjs";

/**
 * @typedef {{time: number, errors: number, warnings: number, infos: number}} Counts
 * @typedef {Counts & {path: string, language: string, outcome: string}} Analysis
 * @typedef {{rule: string, count: number}} Rule
 * @typedef {{problem?: string, recent?: Analysis[], hours?: Counts[], raised?: Rule[], ignored?: Rule[]}} History
 */

const HOUR = 3_600_000;
const LEVELS = /** @type {const} */ (["error", "warning", "info"]);

/** @param {History} history @param {number} days */
export function showHistory({ problem, recent = [], hours = [], raised = [], ignored = [] }, days) {
  const bars = bucketsOf(hours, days);
  /** @param {string} id @param {unknown[]} data @param {boolean} isEmpty @param {string} hint @param {() => Node[]} content */
  const panel = (id, data, isEmpty, hint, content) =>
    draw(id, [problem, data], () => (problem || isEmpty ? [note(problem ?? hint)] : content()));
  panel("recent", recent, recent.length === 0, "Nothing yet. Run 'lazy check', or try the playground.", () => [table(recent)]);
  panel("timeline", bars, bars.every((bar) => total(bar) === 0), "No findings in this time.", () => timeline(bars, days));
  panel("raised", raised, raised.length === 0, "No rule was raised in this time.", () => ranking(raised));
  panel("ignored", ignored, ignored.length === 0, "No 'lazy ignore' hid a finding in this time.", () => ranking(ignored));
}

/** @param {Counts} counts */
function total({ errors, warnings, infos }) {
  return errors + warnings + infos;
}

/** @param {Counts} counts */
function describe(counts) {
  return LEVELS.filter((level) => counts[`${level}s`] > 0).map((level) => count(counts[`${level}s`], level)).join(", ");
}

/** @param {Analysis[]} recent */
function table(recent) {
  const rows = recent.map((one) => {
    // A long path breaks after a slash where it can.
    const parts = one.path.replaceAll("\n", "\\n").replaceAll("\t", "\\t").split(/(?<=\/)/);
    const path = element("td", "name", ...parts.flatMap((part) => [part, element("wbr", "")]));
    const result = [one.outcome === "findings" ? "" : one.outcome, describe(one)].filter(Boolean).join(", ");
    const tone = one.outcome === "findings" ? LEVELS.find((level) => one[`${level}s`] > 0) : one.outcome;
    const time = new Date(one.time);
    const when = Date.now() - one.time < 24 * HOUR ? time.toLocaleTimeString() : time.toLocaleDateString();
    return element("tr", "", element("td", "quiet", when), path, element("td", `${tone} tone`, result));
  });
  return element("table", "", element("tr", "", ...["Time", "File", "Result"].map((title) => element("th", "", title))), ...rows);
}

/** An hour each for one day, else a local day each. @param {Counts[]} hours @param {number} days @returns {Counts[]} */
function bucketsOf(hours, days) {
  const starts = Array.from({ length: days === 1 ? 24 : days }, (_, back) => {
    const day = new Date();
    day.setDate(day.getDate() - back);
    return days === 1 ? (Math.floor(Date.now() / HOUR) - back) * HOUR : day.setHours(0, 0, 0, 0);
  }).reverse();
  return starts.map((time, i) => {
    const inside = hours.filter((hour) => hour.time >= time && hour.time < (starts[i + 1] ?? Infinity));
    /** @param {"errors" | "warnings" | "infos"} key */
    const sum = (key) => inside.reduce((all, hour) => all + hour[key], 0);
    return { time, errors: sum("errors"), warnings: sum("warnings"), infos: sum("infos") };
  });
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...(Node | string)} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  made.append(...children);
  return made;
}

/** @param {Counts[]} bars @param {number} days */
function timeline(bars, days) {
  const [left, width, top, floor] = [44, 556, 10, 150];
  const most = Math.max(...bars.map(total));
  const step = width / bars.length;
  /** @param {number} time */
  const label = (time) => new Date(time).toLocaleString([], days === 1 ? { hour: "numeric" } : { month: "short", day: "numeric" });
  const parts = bars.flatMap((bar, i) => {
    let y = floor;
    const stack = LEVELS.map((level) => {
      const height = ((floor - top) * bar[`${level}s`]) / most;
      y -= height;
      return shape("rect", { class: level, x: left + i * step + 1, y, width: step - 2, height });
    });
    const tick = i % Math.ceil(bars.length / 6) === 0 ? [shape("text", { x: left + i * step, y: floor + 16 }, label(bar.time))] : [];
    return [shape("g", {}, shape("title", {}, `${label(bar.time)}: ${describe(bar)}`), ...stack), ...tick];
  });
  const axes = [[top, most], [floor, 0]].flatMap(([y = 0, value = 0]) => [
    shape("line", { x1: left, x2: left + width, y1: y, y2: y }),
    shape("text", { x: left - 6, y: y + 4, "text-anchor": "end" }, value.toLocaleString([], { notation: "compact" })),
  ]);
  const summary = bars.filter(total).map((bar) => `${label(bar.time)}: ${describe(bar)}`).join("; ");
  return [
    shape("svg", { viewBox: "0 0 600 172", role: "img", "aria-label": summary }, ...axes, ...parts),
    element("p", "legend", ...LEVELS.map((level) => element("span", `${level} tone`, `■ ${level}s`))),
  ];
}

/** @param {Rule[]} rules the most frequent first */
function ranking(rules) {
  return rules.flatMap((one) => {
    const fill = element("div", "fill");
    fill.style.width = `${(100 * one.count) / (rules[0]?.count ?? 1)}%`;
    return [element("div", "bar", element("span", "", one.rule), element("span", "quiet", one.count.toLocaleString())), fill];
  });
}
