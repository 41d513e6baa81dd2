// @ts-check

const STORAGE_KEY = "firn.drafts";

/**
 * @typedef {object} Method A method as the world sends it.
 * @property {string} object
 * @property {string} method
 * @property {string} title
 * @property {string[]} lines
 * @property {string} version
 * @property {number} writable
 */

/**
 * @typedef {object} Draft A method that is open in the editor.
 * @property {string} object
 * @property {string} method
 * @property {string} title
 * @property {boolean} writable
 * @property {string} version what the world calls `saved`
 * @property {string} saved the text that the changes began from
 * @property {string} text
 */

/**
 * @param {Method} source
 * @returns {Draft}
 */
export function draftOf({ object, method, title, lines, version, writable }) {
  const text = lines.join("\n");
  return { object, method, title, writable: Boolean(writable), version, saved: text, text };
}

/**
 * @param {Draft} draft
 * @returns {boolean}
 */
export function isUnsaved(draft) {
  return draft.text !== draft.saved;
}

/**
 * Keeps unsaved text through a reload. The tab's own storage ends with the tab, so the next user of
 * the machine does not find it.
 *
 * @param {Draft[]} drafts
 */
export function storeDrafts(drafts) {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(drafts.filter(isUnsaved)));
  } catch {
    // Storage is full or forbidden. The page still has the text, and asks before it is left.
  }
}

/** @returns {Draft[]} */
export function storedDrafts() {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]");
  } catch {
    return [];
  }
}
