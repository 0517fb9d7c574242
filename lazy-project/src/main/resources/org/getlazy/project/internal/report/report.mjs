/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/* global document */
// Filters the findings of an HTML report. Without it, the page shows them all.

/** @param {string} id */
const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const words = control("words");
const level = control("level");
const engine = control("engine");
const shown = control("shown");
const files = [...document.querySelectorAll("section")].map((section) => ({
  section,
  findings: [...section.querySelectorAll("article")].map((article) => ({
    article,
    text: `${section.firstChild?.textContent} ${article.firstChild?.textContent}`.toLowerCase(),
  })),
}));

function filter() {
  const wanted = words.value.toLowerCase().split(/\s+/);
  for (const { section, findings } of files) {
    for (const { article, text } of findings) {
      article.hidden =
        !wanted.every((word) => text.includes(word)) ||
        !["", article.className].includes(level.value) ||
        !["", article.dataset.engine].includes(engine.value);
    }
    section.hidden = findings.every(({ article }) => article.hidden);
  }
  const all = files.flatMap(({ findings }) => findings);
  shown.value = `${all.filter(({ article }) => !article.hidden).length} of ${all.length} shown`;
}

document.addEventListener("input", filter);
filter();
