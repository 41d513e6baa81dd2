// @ts-check
import { CodeView } from "./code-view.js";
import { button, element, make } from "./dom.js";
import { draftOf, isUnsaved, storeDrafts, storedDrafts } from "./drafts.js";
import { FunctionHelp } from "./function-help.js";
import { ObjectList } from "./object-list.js";
import { startPatternTester } from "./pattern-tester.js";
import { afterTyping } from "./requests.js";

/** @typedef {import("./drafts.js").Draft} Draft */
/** @typedef {import("./drafts.js").Method} Method */
/** @typedef {import("./requests.js").Requests} Requests */

const CHECK_DELAY_MS = 400;

/** The editor beside the game: which methods are open, and the checking and saving of them. */
export class Editor {
  #requests;
  #view;
  #objects;
  #chooser = /** @type {HTMLSelectElement} */ (element("drafts"));
  #drafts = storedDrafts();
  #checkSoon = afterTyping(CHECK_DELAY_MS, (isStale) => this.#check(isStale));

  /** @type {Draft | undefined} */
  #current;

  /** Saves go one at a time, as each begins from the version that the last one made. */
  #saving = Promise.resolve();

  /**
   * @param {Requests} requests
   * @returns {Promise<Editor>}
   */
  static async load(requests) {
    return new Editor(requests, await CodeView.in(element("code")));
  }

  /**
   * @param {Requests} requests
   * @param {CodeView} view
   */
  constructor(requests, view) {
    this.#requests = requests;
    this.#view = view;
    this.#objects = new ObjectList(requests, (method) => this.open(method));
    startPatternTester(requests);
    const help = new FunctionHelp(requests);
    view.onCursor((name) => help.explain(name));
    view.onEdit((text) => this.#edited(text));
    this.#chooser.addEventListener("change", () => this.#show(this.#drafts[this.#chooser.selectedIndex]));
    element("save").addEventListener("click", () => this.#save());
    element("close").addEventListener("click", () => this.#close());
    element("toggle-editor").addEventListener("click", () => this.#reveal(element("editor").hidden));
    document.addEventListener("keydown", (event) => this.#key(event));
    addEventListener("beforeunload", (event) => this.#drafts.some(isUnsaved) && event.preventDefault());
    this.#show(this.#drafts[0]);
    if (this.#current) {
      this.#reveal(true);
      this.#say("This text was not saved. Log in to save it.");
    }
  }

  /** @param {Method} method */
  open(method) {
    const fresh = draftOf(method);
    const known = this.#drafts.find((d) => d.object === fresh.object && d.method === fresh.method);
    const kept = known && isUnsaved(known);
    if (!known) {
      this.#drafts.push(fresh);
    } else if (!kept) {
      Object.assign(known, fresh);
    }
    this.#show(known ?? fresh);
    this.#reveal(true);
    this.#say(
      kept ? "Your unsaved text is still here." : fresh.writable ? "" : "You may read this, but not save it.",
    );
  }

  /** @param {Draft | undefined} draft */
  #show(draft) {
    this.#current = draft;
    this.#ask("", {});
    this.#say("");
    element("problem-count").textContent = "";
    element("toggle-editor").hidden = !draft;
    if (draft) {
      this.#view.show(draft);
      this.#objects.prefer(draft.object);
      this.#checkSoon();
    }
    this.#record();
  }

  /** @param {boolean} shown */
  #reveal(shown) {
    element("editor").hidden = !shown;
    element("toggle-editor").textContent = shown ? "Hide editor" : "Show editor";
    if (shown) {
      this.#view.focus();
    } else {
      element("line").focus();
    }
  }

  #record() {
    storeDrafts(this.#drafts);
    this.#chooser.length = this.#drafts.length;
    this.#drafts.forEach((draft, index) => {
      const text = `${isUnsaved(draft) ? "• " : ""}${draft.title}`;
      Object.assign(this.#chooser.options[index], { text, selected: draft === this.#current });
    });
  }

  /** @param {string} text */
  #edited(text) {
    if (this.#current && text !== this.#current.text) {
      this.#current.text = text;
      this.#say("");
      this.#record();
      this.#checkSoon();
    }
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (element("editor").hidden) {
      return;
    }
    if ((event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === "s") {
      event.preventDefault();
      this.#save();
    } else if (event.key === "F8") {
      event.preventDefault();
      const problem = this.#view.goToNextProblem();
      this.#say(problem ? `Line ${problem.line}: ${problem.message}` : "");
    } else if (event.key === "Escape" && document.activeElement === element("line")) {
      this.#view.focus();
    } else if (event.key === "Escape" && element("line").offsetParent) {
      element("line").focus();
    } else if (event.key === "Escape") {
      // On a narrow screen the editor covers the game.
      this.#reveal(false);
    }
  }

  /** @param {() => boolean} isStale */
  async #check(isStale) {
    if (!this.#current) {
      return;
    }
    const { object, method, text } = this.#current;
    /** @type {{problems: import("./code-view.js").Problem[]} | null} */
    const reply = await this.#requests
      .askWithLines("Check", { object, method }, text.split("\n"))
      .catch(() => null);
    if (!isStale()) {
      const problems = reply?.problems ?? [];
      const errors = problems.filter(({ severity }) => severity === "error").length;
      this.#view.mark(problems);
      element("problem-count").textContent = reply
        ? [count(errors, "error"), count(problems.length - errors, "warning")].filter(Boolean).join(", ")
        : "Not checked.";
    }
  }

  /** @param {string} [version] of the method that may be overwritten, if not the draft's own */
  #save(version) {
    const draft = this.#current;
    if (draft) {
      this.#ask("", {});
      this.#say("Saving…");
      this.#saving = this.#saving
        .then(() => this.#send(draft, version ?? draft.version))
        .catch((error) => this.#say(`${draft.title} was not saved: ${error.message} Your text is kept.`));
    }
  }

  /**
   * @param {Draft} draft
   * @param {string} version
   */
  async #send(draft, version) {
    const { object, method, text, title } = draft;
    const reply = await this.#requests.askWithLines("Save", { object, method, version }, text.split("\n"));
    if (reply.conflict) {
      this.#resolve(draft, reply.conflict);
    } else if (reply.saved) {
      Object.assign(draft, { saved: text, version: reply.version });
      this.#record();
      this.#objects.refresh();
      this.#say(`Saved ${title}.`);
    } else {
      this.#say(`${title} was not saved. ${reply.errors[0]}`);
    }
    this.#checkSoon();
  }

  /**
   * @param {Draft} draft
   * @param {Method} theirs
   */
  #resolve(draft, theirs) {
    this.#show(draft);
    const shown = make("pre", [theirs.lines.join("\n") || "(removed)"]);
    shown.tabIndex = 0;
    this.#ask(
      `${draft.title} has changed since you opened it, so nothing was saved. It now reads:`,
      {
        "Keep editing": () => {},
        "Overwrite it": () => this.#save(theirs.version),
        "Load it instead": () => this.#show(Object.assign(draft, draftOf(theirs))),
      },
      shown,
    );
  }

  #close() {
    const close = () => {
      this.#drafts = this.#drafts.filter((draft) => draft !== this.#current);
      this.#show(this.#drafts.at(-1));
      this.#reveal(this.#drafts.length > 0);
    };
    if (this.#current && isUnsaved(this.#current)) {
      this.#ask("This method has unsaved changes.", { "Keep editing": () => {}, "Discard them": close });
    } else {
      close();
    }
  }

  /**
   * Shows a question, or with no answers takes it away.
   *
   * @param {string} question
   * @param {Record<string, () => void>} answers the first, which gets the focus, must be harmless
   * @param {Node | string} [details]
   */
  #ask(question, answers, details = "") {
    const buttons = Object.entries(answers).map(([label, action]) =>
      button(label, () => {
        this.#ask("", {});
        this.#view.focus();
        action();
      }),
    );
    element("question-text").textContent = question;
    element("answers").replaceChildren(details, make("div", buttons, "row"));
    element("question").hidden = buttons.length === 0;
    buttons[0]?.focus();
  }

  /** @param {string} text */
  #say(text) {
    element("editor-status").textContent = text;
  }
}

/**
 * @param {number} number
 * @param {string} noun
 * @returns {string} empty for none
 */
function count(number, noun) {
  return number ? `${number} ${noun}${number > 1 ? "s" : ""}` : "";
}
