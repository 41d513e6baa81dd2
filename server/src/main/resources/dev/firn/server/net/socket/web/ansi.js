// @ts-check

/** The sixteen basic colours, chosen to be read on the page's dark ground. */
const BASIC = [
  "#6b7a8a", "#f0767b", "#7fd18b", "#e5c36b", "#6fa8f5", "#d291e8", "#63cfd6", "#dbe4ec",
  "#94a6b8", "#ff9a9e", "#a3edad", "#ffe08f", "#9cc6ff", "#ebb4fc", "#92eef3", "#ffffff",
];

/** A control sequence, a string sequence, any other escape, or one control character. */
const CONTROL =
  /\x1b\[([0-?]*)[ -/]*([@-~])|\x1b[\]PX^_][^\x07\x1b\n]*|\x1b[ -/]*[0-~]|[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

/** The start of a sequence whose end is still to come. */
const UNFINISHED = /\x1b(?:\[[0-?]{0,64})?$/;

/**
 * @typedef {object} Style
 * @property {string} [color]
 * @property {string} [background]
 * @property {boolean} [bold]
 * @property {boolean} [dim]
 * @property {boolean} [italic]
 * @property {boolean} [underline]
 * @property {boolean} [inverse]
 */

/** @type {Record<number, Style>} What each simple code changes. */
const CHANGES = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  22: { bold: false, dim: false },
  23: { italic: false },
  24: { underline: false },
  27: { inverse: false },
  39: { color: "" },
  49: { background: "" },
};
BASIC.forEach((color, index) => {
  const code = index < 8 ? 30 + index : 82 + index;
  CHANGES[code] = { color };
  CHANGES[code + 10] = { background: index === 0 ? "#000000" : color };
});

/** Turns a terminal's stream into styled runs of text. Only colour and emphasis are obeyed. */
export class AnsiReader {
  /** @type {Style} */
  #style = {};
  #unfinished = "";

  /**
   * @param {string} chunk
   * @returns {{text: string, style: Style}[]}
   */
  read(chunk) {
    let text = this.#unfinished + chunk;
    this.#unfinished = UNFINISHED.exec(text)?.[0] ?? "";
    text = text.slice(0, text.length - this.#unfinished.length);
    const runs = [];
    let from = 0;
    for (const control of text.matchAll(CONTROL)) {
      runs.push({ text: text.slice(from, control.index), style: this.#style });
      from = control.index + control[0].length;
      if (control[2] === "m") {
        this.#style = restyle(this.#style, control[1].split(";").map(Number));
      }
    }
    runs.push({ text: text.slice(from), style: this.#style });
    return runs.filter((run) => run.text);
  }
}

/**
 * @param {Style} before
 * @param {number[]} codes
 * @returns {Style}
 */
function restyle(before, codes) {
  let style = before;
  while (codes.length > 0) {
    const [code] = codes.splice(0, 1);
    if (code === 38 || code === 48) {
      const color = codes.shift() === 5 ? indexed(codes.shift() ?? 0) : rgb(codes.splice(0, 3));
      style = { ...style, [code === 38 ? "color" : "background"]: color };
    } else {
      style = code === 0 ? {} : { ...style, ...CHANGES[code] };
    }
  }
  return style;
}

/**
 * @param {number} index in xterm's palette: the basic colours, a 6×6×6 cube, and greys
 * @returns {string}
 */
function indexed(index) {
  if (index < 16) {
    return BASIC[index];
  }
  if (index >= 232) {
    return rgb(Array(3).fill(8 + 10 * (index - 232)));
  }
  const steps = [36, 6, 1].map((place) => Math.floor((index - 16) / place) % 6);
  return rgb(steps.map((step) => (step ? 55 + 40 * step : 0)));
}

/**
 * @param {number[]} parts
 * @returns {string}
 */
function rgb(parts) {
  return `rgb(${parts.join(", ")})`;
}

/**
 * Text goes in as text and never as markup, whatever the world sends.
 *
 * @param {string} text
 * @param {Style} style
 * @returns {HTMLElement}
 */
export function styled(text, style) {
  const span = document.createElement("span");
  const { color = "", background = "" } = style;
  span.textContent = text;
  Object.assign(span.style, {
    color: style.inverse ? background || "var(--paper)" : color,
    backgroundColor: style.inverse ? color || "var(--ink)" : background,
    fontWeight: style.bold ? "bold" : "",
    fontStyle: style.italic ? "italic" : "",
    opacity: style.dim ? "0.75" : "",
    textDecoration: style.underline ? "underline" : "",
  });
  return span;
}
