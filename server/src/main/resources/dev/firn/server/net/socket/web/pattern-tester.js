// @ts-check
import { element, field, make, offsetOf } from "./dom.js";
import { afterTyping } from "./requests.js";

/**
 * Shows the ten spans of `match_regexp()`, as the world's own matcher gives them.
 *
 * @param {import("./requests.js").Requests} requests
 */
export function startPatternTester(requests) {
  const test = afterTyping(100, async (isStale) => {
    const [pattern, text] = [field("pattern").value, field("subject").value];
    const reply = await requests
      .ask("Match", { pattern, text, case: field("case-matters").checked })
      .catch((error) => ({ spans: 0, problems: [{ severity: "error", message: error.message }] }));
    if (!isStale()) {
      show(text, reply.spans || [], reply.problems);
    }
  });
  element("pattern-panel").addEventListener("input", test);
}

/**
 * @param {string} text
 * @param {[number, number][]} spans
 * @param {{severity: string, message: string}[]} problems
 */
function show(text, spans, problems) {
  const failed = problems.some(({ severity }) => severity === "error");
  element("pattern-note").replaceChildren(
    ...problems.map(({ severity, message }) => make("div", [`${severity}: ${message}`], severity)),
    failed ? "" : spans.length ? "It matches." : "No match.",
  );
  const rows = spans.map(([start, length], group) => {
    const part = start ? text.slice(offsetOf(text, start), offsetOf(text, start + length)) : "";
    const cells = [
      make("th", [group ? `group ${group}` : "match"]),
      make("td", [`[${start}, ${length}]`]),
      make("td", [make("mark", [part])]),
    ];
    cells[0].setAttribute("scope", "row");
    return make("tr", cells, start ? "" : "unused");
  });
  element("spans").replaceChildren(...rows);
  element("span-table").hidden = rows.length === 0;
  element("pattern-panel").scrollIntoView({ block: "nearest" });
}
