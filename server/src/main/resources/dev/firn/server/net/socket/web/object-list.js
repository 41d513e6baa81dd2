// @ts-check
import { button, element, field, make } from "./dom.js";
import { afterTyping } from "./requests.js";

/** @typedef {{object: string, label: string}} Listed */

/** The objects and methods that the player may read. */
export class ObjectList {
  #requests;
  #open;
  #preferred = "";
  #objects = /** @type {HTMLSelectElement} */ (element("objects"));

  /**
   * @param {import("./requests.js").Requests} requests
   * @param {(method: import("./drafts.js").Method) => void} open
   */
  constructor(requests, open) {
    this.#requests = requests;
    this.#open = open;
    this.refresh = afterTyping(150, (isStale) => this.#report(this.#listObjects(isStale)));
    element("object-panel").addEventListener("toggle", () => {
      this.#objects.replaceChildren();
      this.refresh();
    });
    field("object-filter").addEventListener("input", this.refresh);
    this.#objects.addEventListener("change", () => this.#report(this.#listMethods()));
    element("new-method").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#read(this.#objects.value, field("method-name").value.trim());
    });
  }

  /** @param {string} object the one to choose when the list is next opened */
  prefer(object) {
    this.#preferred = object;
  }

  /** @param {Promise<void>} work */
  #report(work) {
    work.catch((error) => (element("object-note").textContent = error.message));
  }

  /** @param {() => boolean} isStale */
  async #listObjects(isStale) {
    if (!element("object-panel").hasAttribute("open")) {
      return;
    }
    /** @type {{objects: Listed[], more: number}} */
    const { objects, more } = await this.#requests.ask("Objects", {
      filter: field("object-filter").value,
    });
    if (isStale()) {
      return;
    }
    const chosen = this.#objects.value || this.#preferred;
    this.#objects.replaceChildren(
      ...objects.map(({ object, label }) => new Option(label, object, false, object === chosen)),
    );
    element("object-note").textContent = more
      ? "There are more objects. Type part of a name, or a #number."
      : objects.length
        ? ""
        : "No object has that name.";
    await this.#listMethods();
  }

  async #listMethods() {
    const object = this.#objects.value;
    /** @type {{methods: string[], parents: Listed[]}} */
    const { methods, parents } = object
      ? await this.#requests.ask("Methods", { object })
      : { methods: [], parents: [] };
    if (object === this.#objects.value) {
      const buttons = [
        ...methods.sort().map((name) => button(`${name}()`, () => this.#read(object, name))),
        ...parents.map((parent) => button(`Parent: ${parent.label}`, () => this.#choose(parent))),
      ];
      element("methods").replaceChildren(...buttons.map((made) => make("li", [made])));
    }
  }

  /** @param {Listed} listed */
  #choose({ object, label }) {
    if (![...this.#objects.options].some((option) => option.value === object)) {
      this.#objects.add(new Option(label, object));
    }
    this.#objects.value = object;
    this.#objects.focus();
    this.#report(this.#listMethods());
  }

  /**
   * @param {string} object
   * @param {string} method
   */
  #read(object, method) {
    this.#report(this.#requests.ask("Read", { object, method }).then(this.#open));
  }
}
