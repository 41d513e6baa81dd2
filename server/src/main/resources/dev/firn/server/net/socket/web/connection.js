// @ts-check

const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 4000;
const NORMAL_CLOSURE = 1000;

/** The server's heartbeat comes this often, so a few ticks of silence mean that it is gone. */
const TICK_MS = 5000;
const MOST_SILENT_TICKS = 3;

/**
 * @typedef {object} Listener
 * @property {() => void} opened
 * @property {(text: string) => void} text
 * @property {(name: string, data: any) => void} gmcp
 * @property {(wasOpen: boolean, retrying: boolean) => void} closed
 */

/** The WebSocket to the world. It comes back by itself, unless the world closed it. */
export class Connection {
  /** @type {WebSocket | null} */
  #socket = null;
  #listener;
  #wasOpen = false;
  #silentTicks = 0;
  #retryMs = FIRST_RETRY_MS;
  #retryTimer = 0;

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
    setInterval(() => this.#tick(), TICK_MS);
  }

  /** @returns {boolean} */
  get isOpen() {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  /** Does nothing while there is a connection, or one on its way. */
  open() {
    if (this.#socket) {
      return;
    }
    clearTimeout(this.#retryTimer);
    const url = new URL("ws?heartbeat", location.href);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = (this.#socket = new WebSocket(url));
    this.#wasOpen = false;
    this.#silentTicks = 0;
    socket.binaryType = "arraybuffer";
    socket.onmessage = ({ data }) => this.#receive(data);
    socket.onopen = () => {
      this.#wasOpen = true;
      this.#retryMs = FIRST_RETRY_MS;
      this.#listener.opened();
    };
    // After "quit" or a refusal, coming straight back would be wrong.
    socket.onclose = ({ code }) => this.#closed(code !== NORMAL_CLOSURE);
  }

  /** @param {string} line */
  sendLine(line) {
    this.#socket?.send(`${line}\n`);
  }

  /**
   * @param {string} name
   * @param {unknown} data
   */
  sendGmcp(name, data) {
    this.#socket?.send(new TextEncoder().encode(`${name} ${JSON.stringify(data)}`));
  }

  /** @param {string | ArrayBuffer} data */
  #receive(data) {
    this.#silentTicks = 0;
    if (typeof data === "string") {
      this.#listener.text(data);
      return;
    }
    const message = new TextDecoder().decode(data);
    const [name] = message.split(" ", 1);
    this.#listener.gmcp(name, JSON.parse(message.slice(name.length) || "null"));
  }

  /** A frozen or cut-off server closes nothing, and another may have taken its place. */
  #tick() {
    const socket = this.#socket;
    if (socket && ++this.#silentTicks > MOST_SILENT_TICKS) {
      socket.onopen = socket.onmessage = socket.onclose = null;
      socket.close();
      this.#closed(true);
    }
  }

  /** @param {boolean} retrying */
  #closed(retrying) {
    this.#socket = null;
    if (retrying) {
      this.#retryTimer = setTimeout(() => this.open(), this.#retryMs * (1 + Math.random()));
      this.#retryMs = Math.min(2 * this.#retryMs, LAST_RETRY_MS);
    }
    this.#listener.closed(this.#wasOpen, retrying);
  }
}
