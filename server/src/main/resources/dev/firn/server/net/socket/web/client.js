// @ts-check
import { AnsiReader, styled } from "./ansi.js";

const MOST_LINES = 5000;
const MOST_HISTORY = 200;
const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 30000;
const NORMAL_CLOSURE = 1000;

/** The usual commands that carry a password, as players shorten them, up to where it begins. */
const BEFORE_PASSWORD = /^\s*(?:(?:con?|conn(?:e|ec|ect)?|create)\s+\S+|@passw(?:or)?d)\s+(?=\S)/i;

const log = element("log");
const status = element("status");
const reconnect = element("reconnect");
const input = /** @type {HTMLInputElement} */ (element("line"));

/** @type {WebSocket} */
let socket;
let ansi = new AnsiReader();
let retryMs = FIRST_RETRY_MS;
let retryTimer = 0;

/** @type {HTMLElement | null} The last line of the log, until its end arrives. */
let openLine = null;

/** @type {string[]} Kept in memory only, and never with a password. */
const history = [];
let recalled = 0;
let draft = "";

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @returns {HTMLElement} */
function currentLine() {
  openLine ??= log.appendChild(document.createElement("div"));
  return openLine;
}

/**
 * Changes the log, and follows its end unless the reader has scrolled back.
 *
 * @param {() => void} change
 */
function updateLog(change) {
  const following = log.scrollHeight - log.scrollTop - log.clientHeight < 40;
  change();
  for (let extra = log.childElementCount - MOST_LINES; extra > 0; extra--) {
    log.firstElementChild?.remove();
  }
  if (following) {
    log.scrollTop = log.scrollHeight;
  }
}

/** @param {string} chunk */
function showOutput(chunk) {
  for (const { text, style } of ansi.read(chunk)) {
    text.split("\n").forEach((piece, index) => {
      if (index > 0) {
        currentLine();
        openLine = null;
      }
      if (piece) {
        currentLine().append(styled(piece, style));
      }
    });
  }
}

/**
 * Ends the current line with words of the page's own.
 *
 * @param {string} text
 * @param {"typed" | "notice"} kind
 */
function showOwn(text, kind) {
  const span = styled(text, {});
  span.className = kind;
  // A screen reader has just spoken what was typed.
  span.ariaHidden = String(kind === "typed");
  updateLog(() => currentLine().append(span));
  openLine = null;
}

/** @param {boolean} hidden */
function hideInput(hidden) {
  if (!hidden && input.type === "password") {
    input.value = "";
  }
  input.type = hidden ? "password" : "text";
  input.ariaLabel = hidden ? "Password" : "Command";
  input.placeholder = hidden ? "Password" : "Type a command";
}

/** @param {MessageEvent<string | ArrayBuffer>} event */
function receive({ data }) {
  if (typeof data === "string") {
    updateLog(() => showOutput(data));
    return;
  }
  const [name, json] = new TextDecoder().decode(data).split(" ", 2);
  if (name === "Firn.HideInput") {
    hideInput(json === "true");
  }
}

function connect() {
  clearTimeout(retryTimer);
  reconnect.hidden = true;
  const url = new URL("ws", location.href);
  url.protocol = url.protocol.replace("http", "ws");
  socket = new WebSocket(url);
  socket.binaryType = "arraybuffer";
  socket.onmessage = receive;
  let opened = false;
  socket.onopen = () => {
    opened = true;
    ansi = new AnsiReader();
    retryMs = FIRST_RETRY_MS;
    status.textContent = "Connected";
  };
  socket.onclose = ({ code }) => {
    if (opened) {
      openLine = null;
      showOwn("The connection has closed.", "notice");
    }
    hideInput(false);
    reconnect.hidden = false;
    // After "quit" or a refusal, coming straight back would be wrong.
    status.textContent = code === NORMAL_CLOSURE ? "Disconnected" : "Reconnecting…";
    if (code !== NORMAL_CLOSURE) {
      retryTimer = setTimeout(connect, retryMs * (1 + Math.random()));
      retryMs = Math.min(2 * retryMs, LAST_RETRY_MS);
    }
  };
}

/** @param {string} line */
function send(line) {
  socket.send(`${line}\n`);
  const open = input.type === "password" ? "" : (BEFORE_PASSWORD.exec(line)?.[0] ?? line);
  showOwn(`${openLine ? "" : "> "}${open}${open === line ? "" : "••••••"}`, "typed");
  if (open && open !== history.at(-1)) {
    history.push(open);
    history.splice(0, history.length - MOST_HISTORY);
  }
  recalled = history.length;
  log.scrollTop = log.scrollHeight;
}

/** @param {number} step back, -1, or forward, 1 */
function recall(step) {
  if (input.type === "password") {
    return;
  }
  if (recalled === history.length) {
    draft = input.value;
  }
  recalled = Math.max(0, Math.min(history.length, recalled + step));
  input.value = history[recalled] ?? draft;
}

element("entry").addEventListener("submit", (event) => {
  event.preventDefault();
  if (socket.readyState === WebSocket.OPEN) {
    send(input.value);
    input.value = "";
  } else if (socket.readyState === WebSocket.CLOSED) {
    connect();
  }
  input.focus();
});

input.addEventListener("keydown", (event) => {
  if (!event.isComposing && (event.key === "ArrowUp" || event.key === "ArrowDown")) {
    event.preventDefault();
    recall(event.key === "ArrowUp" ? -1 : 1);
  }
});

// A field holds one line, and a pasted method has many: all but the last go at once.
input.addEventListener("paste", (event) => {
  const lines = (event.clipboardData?.getData("text") ?? "").split(/\r\n|\r|\n/);
  if (lines.length > 1 && socket.readyState === WebSocket.OPEN) {
    event.preventDefault();
    lines[0] = input.value.slice(0, input.selectionStart ?? undefined) + lines[0];
    input.value = lines.pop() + input.value.slice(input.selectionEnd ?? undefined);
    lines.forEach(send);
  }
});

element("previous").addEventListener("click", () => {
  recall(-1);
  input.focus();
});

reconnect.addEventListener("click", () => {
  connect();
  input.focus();
});

// A phone's keyboard shrinks the log from below, and would cover its last lines.
new ResizeObserver(() => (log.scrollTop = log.scrollHeight)).observe(log);

connect();
