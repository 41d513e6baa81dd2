// @ts-check

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} id
 * @returns {HTMLInputElement}
 */
export function field(id) {
  return /** @type {HTMLInputElement} */ (element(id));
}

/**
 * A new element. Strings go in as text and never as markup.
 *
 * @param {string} tag
 * @param {(string | Node)[]} children
 * @param {string} [className]
 * @returns {HTMLElement}
 */
export function make(tag, children, className = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => void} action
 * @returns {HTMLElement}
 */
export function button(label, action) {
  const made = make("button", [label]);
  made.setAttribute("type", "button");
  made.addEventListener("click", action);
  return made;
}

/**
 * ColdC counts characters from 1, and JavaScript UTF-16 units from 0.
 *
 * @param {string} text
 * @param {number} position of a character, from 1
 * @returns {number}
 */
export function offsetOf(text, position) {
  return [...text].slice(0, position - 1).join("").length;
}
