// @ts-check
import { element, field, make } from "./dom.js";

/** @typedef {{name: string, signature: string, help: string}} FunctionInfo */

const MOST_LISTED = 20;

/** Help on the function at the cursor, and a search of them all. */
export class FunctionHelp {
  #requests;

  /** @type {Promise<FunctionInfo[]> | null} */
  #loading = null;

  /** @param {import("./requests.js").Requests} requests */
  constructor(requests) {
    this.#requests = requests;
    field("function-filter").addEventListener("input", () => this.#search());
  }

  /** @param {string | null} name */
  async explain(name) {
    const found = (await this.#all()).find((known) => known.name === name);
    element("function-at-cursor").replaceChildren(...(found ? describe(found) : []));
  }

  async #search() {
    const all = await this.#all();
    const wanted = field("function-filter").value.trim().toLowerCase();
    const found = new Set([
      ...all.filter(({ name }) => name.startsWith(wanted)),
      ...all.filter(({ name, help }) => `${name} ${help}`.toLowerCase().includes(wanted)),
    ]);
    const listed = wanted ? [...found].slice(0, MOST_LISTED) : [];
    element("functions").replaceChildren(...listed.map((info) => make("li", describe(info))));
  }

  /** @returns {Promise<FunctionInfo[]>} none while the world cannot be asked */
  #all() {
    this.#loading ??= this.#requests.ask("Functions", {}).then(
      (reply) => reply.functions,
      () => {
        this.#loading = null;
        return [];
      },
    );
    return this.#loading;
  }
}

/**
 * @param {FunctionInfo} info
 * @returns {(string | Node)[]}
 */
function describe({ signature, help }) {
  return [make("code", [signature]), ` ${help}`];
}
