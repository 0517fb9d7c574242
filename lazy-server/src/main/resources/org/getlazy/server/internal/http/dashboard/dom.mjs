/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// Text from files and engines reaches the page only through these functions, as text nodes.

// As in TerminalText.java. Emoji and many scripts need joiners and selectors, but after ASCII they could only hide.
const JOINER = String.raw`[\p{Join_Control}\p{Variation_Selector}]`;
const UNSEEN = String.raw`(?!${JOINER})[\u034f\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\u115f\u1160\u3164\uffa0]`;
const HIDDEN = new RegExp(String.raw`${UNSEEN}|(?<=^|\p{ASCII}|${UNSEEN})${JOINER}+`, "gu");

/** Spells out what is invisible or changes the text's direction, but for line ends and tabs. @param {string} text */
export function visible(text) {
  return text.replace(HIDDEN, (found) => [...found].map(spell).join(""));
}

/** @param {string} character */
function spell(character) {
  const code = character.codePointAt(0) ?? 0;
  const digits = code.toString(16);
  if (code <= 0xff) {
    return "\n\t".includes(character) ? character : `\\x${digits.padStart(2, "0")}`;
  }
  return code <= 0xffff ? `\\u${digits.padStart(4, "0")}` : `\\u{${digits}}`;
}

/** @param {Node | string} child */
function shown(child) {
  return typeof child === "string" ? visible(child) : child;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.map(shown));
  return made;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/** @type {Map<string, string>} */
const drawn = new Map();

/**
 * Draws only when the data has changed, so that polling takes away neither focus nor a selection.
 *
 * @param {string} id
 * @param {unknown} data
 * @param {() => (Node | string)[]} content
 */
export function draw(id, data, content) {
  const key = JSON.stringify(data);
  if (drawn.get(id) !== key) {
    drawn.set(id, key);
    byId(id).replaceChildren(...content().map(shown));
  }
}

/** @param {string} text */
export function note(text) {
  return element("p", "quiet", text);
}

/** @param {number} number @param {string} noun */
export function count(number, noun) {
  return `${number.toLocaleString()} ${noun}${number === 1 ? "" : "s"}`;
}
