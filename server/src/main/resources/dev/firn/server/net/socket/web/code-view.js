// @ts-check
import { make, offsetOf } from "./dom.js";

/**
 * @typedef {object} Problem As `check_method()` gives it.
 * @property {"error" | "warning"} severity
 * @property {number} line
 * @property {number} start
 * @property {number} length
 * @property {string} message
 */

const KEYWORDS =
  "any arg break case catch continue default disallow_overrides else filter find for fork " +
  "handler hash if in map pass return switch to var where while with";

const TOKENS = [
  { regex: /\/\/.*/, token: "comment" },
  { regex: /'?"(?:[^"\\]|\\.)*"?/, token: "string" },
  { regex: /['~]\w+/, token: "atom" },
  { regex: /\$\w+|#-?\d+/, token: "variable-2" },
  { regex: /\d+(?:\.\d+)?(?:e[-+]?\d+)?/i, token: "number" },
  { regex: /\.\./, token: null },
  { regex: /\.[a-z_]\w*/i, token: "property" },
  { regex: new RegExp(`(?:${KEYWORDS.replaceAll(" ", "|")})\\b`), token: "keyword" },
  { regex: /\w+(?=\s*\()/, token: "builtin" },
  { regex: /\w+/, token: "variable" },
  { regex: /\{/, indent: true },
  { regex: /\}/, dedent: true },
];

/**
 * @param {string} tag
 * @param {object} properties
 * @returns {Promise<unknown>}
 */
function load(tag, properties) {
  return new Promise((onload, onerror) => {
    document.head.prepend(Object.assign(document.createElement(tag), properties, { onload, onerror }));
  });
}

/** CodeMirror, set up for ColdC. */
export class CodeView {
  /** @type {any} */
  #mirror;

  /** @type {any} */
  #library;

  /** @type {WeakMap<object, any>} Each text keeps its own cursor and undo history. */
  #documents = new WeakMap();

  /** @type {{clear: () => void}[]} */
  #marks = [];

  /** @type {Problem[]} */
  #problems = [];

  /**
   * @param {HTMLElement} parent
   * @returns {Promise<CodeView>}
   */
  static async in(parent) {
    await load("script", { src: "codemirror/lib/codemirror.js" });
    await Promise.all([
      load("link", { rel: "stylesheet", href: "codemirror/lib/codemirror.css" }),
      load("script", { src: "codemirror/addon/mode/simple.js" }),
      load("script", { src: "codemirror/addon/edit/matchbrackets.js" }),
    ]);
    return new CodeView(parent, /** @type {any} */ (window).CodeMirror);
  }

  /**
   * @param {HTMLElement} parent
   * @param {any} library
   */
  constructor(parent, library) {
    library.defineSimpleMode("coldc", { start: TOKENS, meta: { electricInput: /^\s*\}$/ } });
    this.#library = library;
    this.#mirror = library(parent, {
      theme: "firn",
      lineNumbers: true,
      lineWrapping: true,
      indentUnit: 4,
      matchBrackets: true,
      inputStyle: "contenteditable",
      screenReaderLabel: "Method source",
      // Tab must leave the editor, or those without a mouse could not.
      extraKeys: { Tab: false, "Shift-Tab": false },
    });
    this.#mirror.getInputField().setAttribute("role", "textbox");
    this.#mirror.getInputField().setAttribute("aria-multiline", "true");
    this.#mirror.getInputField().setAttribute("aria-describedby", "editor-keys");
    this.#mirror.getInputField().tabIndex = 0;
    new ResizeObserver(() => this.#mirror.refresh()).observe(parent);
  }

  /** @param {(text: string) => void} listener */
  onEdit(listener) {
    this.#mirror.on("changes", () => listener(this.#mirror.getValue()));
  }

  /** @param {(name: string | null) => void} listener gets the function that the cursor is on or in */
  onCursor(listener) {
    this.#mirror.on("cursorActivity", () => listener(this.#functionAtCursor()));
  }

  /** @param {{text: string}} draft */
  show(draft) {
    this.mark([]);
    if (!this.#documents.has(draft)) {
      this.#documents.set(draft, this.#library.Doc(draft.text, "coldc"));
    }
    const shown = this.#documents.get(draft);
    if (shown !== this.#mirror.getDoc()) {
      this.#mirror.swapDoc(shown);
    }
    // As an edit, so that it can be undone.
    if (shown.getValue() !== draft.text) {
      shown.setValue(draft.text);
    }
    this.#mirror.refresh();
  }

  focus() {
    this.#mirror.focus();
  }

  /** @param {Problem[]} problems */
  mark(problems) {
    this.#problems = problems;
    this.#mirror.operation(() => {
      this.#marks.forEach((mark) => mark.clear());
      this.#marks = problems.flatMap((problem) => {
        const { severity, message, start, length } = problem;
        const from = this.#position(problem.line, start);
        const note = make("div", [`${severity}: ${message}`], `problem ${severity}`);
        return [
          this.#mirror.markText(from, this.#position(problem.line, start + length), {
            className: `marked-${severity}`,
          }),
          this.#mirror.addLineWidget(from.line, note),
        ];
      });
    });
  }

  /** @returns {Problem | undefined} the next one after the cursor, which moves to it */
  goToNextProblem() {
    const cursor = this.#mirror.getCursor();
    const next =
      this.#problems.find(
        ({ line, start }) => this.#library.cmpPos(this.#position(line, start), cursor) > 0,
      ) ?? this.#problems[0];
    if (next) {
      this.focus();
      this.#mirror.setCursor(this.#position(next.line, next.start));
    }
    return next;
  }

  /**
   * @param {number} line from 1
   * @param {number} start from 1
   * @returns {{line: number, ch: number}}
   */
  #position(line, start) {
    const index = Math.max(0, Math.min(line - 1, this.#mirror.lastLine()));
    return { line: index, ch: offsetOf(this.#mirror.getLine(index), start) };
  }

  /** @returns {string | null} */
  #functionAtCursor() {
    const { line, ch } = this.#mirror.getCursor();
    /** @type {(string | null)[]} What each open parenthesis belongs to. */
    const calls = [];
    /** @type {string | null} */
    let name = null;
    for (const { start, end, string, type } of this.#mirror.getLineTokens(line)) {
      if (start <= ch && ch <= end && type === "builtin") {
        return string;
      }
      if (start >= ch) {
        break;
      }
      if (string === "(") {
        calls.push(name);
      } else if (string === ")") {
        calls.pop();
      }
      name = type === "builtin" ? string : null;
    }
    return calls.filter(Boolean).at(-1) ?? null;
  }
}
