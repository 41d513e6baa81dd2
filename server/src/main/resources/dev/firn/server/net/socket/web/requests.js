// @ts-check

/** Well within the server's limit on one message, even at four bytes a character. */
const PIECE_CHARACTERS = 8000;

const LOST = "There is no connection.";

/** The editor's questions to the world, each a GMCP message that gets one reply. */
export class Requests {
  #connection;
  #lastId = 0;

  /** @type {Map<number, {resolve: (reply: any) => void, reject: (error: Error) => void}>} */
  #waiting = new Map();

  /** @param {import("./connection.js").Connection} connection */
  constructor(connection) {
    this.#connection = connection;
  }

  /**
   * @param {string} name
   * @param {object} data
   * @returns {Promise<any>} rejected with the world's own words if it refuses
   */
  ask(name, data) {
    if (!this.#connection.isOpen) {
      return Promise.reject(new Error(LOST));
    }
    const id = ++this.#lastId;
    this.#connection.sendGmcp(`Firn.Edit.${name}`, { ...data, id });
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  /**
   * As `ask`, with lines of any number. All the pieces leave at once, so no others come between.
   *
   * @param {string} name
   * @param {object} data
   * @param {string[]} lines
   * @returns {Promise<any>}
   */
  async askWithLines(name, data, lines) {
    if (lines.some((line) => new TextEncoder().encode(JSON.stringify(line)).length > 64000)) {
      throw new Error("A line is too long to send.");
    }
    const replies = [];
    let skip = 0;
    let size = 0;
    lines.forEach((line, index) => {
      size += line.length + 3;
      if (size > PIECE_CHARACTERS && index > skip) {
        replies.push(this.ask("Lines", { skip, lines: lines.slice(skip, index) }));
        [skip, size] = [index, line.length];
      }
    });
    replies.push(this.ask(name, { ...data, skip, lines: lines.slice(skip) }));
    return (await Promise.all(replies)).at(-1);
  }

  /** @param {{id: number, error?: string}} reply */
  receive(reply) {
    const asker = this.#waiting.get(reply.id);
    this.#waiting.delete(reply.id);
    if (reply.error === undefined) {
      asker?.resolve(reply);
    } else {
      asker?.reject(new Error(reply.error));
    }
  }

  /** The connection has closed, and no reply will come. */
  abandon() {
    this.#waiting.forEach(({ reject }) => reject(new Error(LOST)));
    this.#waiting.clear();
  }
}

/**
 * Runs `work` once the calls have paused. It is told whether a later call has overtaken it.
 *
 * @param {number} delayMs
 * @param {(isStale: () => boolean) => void} work
 * @returns {() => void}
 */
export function afterTyping(delayMs, work) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    const mine = (timer = setTimeout(() => work(() => timer !== mine), delayMs));
  };
}
