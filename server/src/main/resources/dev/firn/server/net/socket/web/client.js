// @ts-check
import { AnsiReader, styled } from "./ansi.js";
import { Connection } from "./connection.js";
import { element, field } from "./dom.js";
import { storedDrafts } from "./drafts.js";
import { Requests } from "./requests.js";

const MOST_LINES = 5000;
const MOST_HISTORY = 200;

/** The usual commands that carry a password, as players shorten them, up to where it begins. */
const BEFORE_PASSWORD = /^\s*(?:(?:con?|conn(?:e|ec|ect)?|create)\s+\S+|@passw(?:or)?d)\s+(?=\S)/i;

const log = element("log");
const status = element("status");
const reconnect = element("reconnect");
const input = field("line");

const connection = new Connection({
  opened,
  text: (chunk) => updateLog(() => showOutput(chunk)),
  gmcp,
  closed,
});
const requests = new Requests(connection);
let ansi = new AnsiReader();

/** @type {Promise<import("./editor.js").Editor> | null} Players who never edit never load it. */
let editor = null;

/** @type {HTMLElement | null} The last line of the log, until its end arrives. */
let openLine = null;

/** @type {string[]} Kept in memory only, and never with a password. */
const history = [];
let recalled = 0;
let draft = "";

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

/** @returns {Promise<import("./editor.js").Editor>} */
function loadEditor() {
  editor ??= import("./editor.js").then(({ Editor }) => Editor.load(requests));
  editor.catch(() => {
    editor = null;
    showOwn("The editor did not load. Try again, or reload the page.", "notice");
  });
  return editor;
}

/**
 * @param {string} name
 * @param {any} data
 */
function gmcp(name, data) {
  if (name === "Firn.HideInput") {
    hideInput(data);
  } else if (name === "Firn.Edit.Open") {
    loadEditor().then((loaded) => loaded.open(data));
  } else if (name === "Firn.Edit.Reply") {
    requests.receive(data);
  }
}

function opened() {
  ansi = new AnsiReader();
  status.textContent = "Connected";
  reconnect.hidden = true;
  connection.sendGmcp("Core.Supports.Set", ["Firn.Edit 1"]);
}

/**
 * @param {boolean} wasOpen
 * @param {boolean} retrying
 */
function closed(wasOpen, retrying) {
  if (wasOpen) {
    openLine = null;
    showOwn("The connection has closed.", "notice");
  }
  requests.abandon();
  hideInput(false);
  reconnect.hidden = false;
  status.textContent = retrying ? "Reconnecting…" : "Disconnected";
}

/** @param {string} line */
function send(line) {
  connection.sendLine(line);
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
  if (connection.isOpen) {
    send(input.value);
    input.value = "";
  } else {
    connection.open();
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
  if (lines.length > 1 && connection.isOpen) {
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
  connection.open();
  input.focus();
});

// A phone's keyboard shrinks the log from below, and would cover its last lines.
new ResizeObserver(() => (log.scrollTop = log.scrollHeight)).observe(log);

connection.open();
if (storedDrafts().length > 0) {
  loadEditor();
}
