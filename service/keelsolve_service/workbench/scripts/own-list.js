// The tab that lists the user's own problems, to open or remove them.

import { button, byId, element } from "./dom.js";
import { draft } from "./draft.js";
import { language, say } from "./language.js";
import { MOST_KEPT, ownProblem, ownProblems, removeOwnProblem } from "./own-problems.js";
import { showTab } from "./tabs.js";

function nameOf({ problem }) {
  const { name, vessel, state } = problem ?? {};
  if (typeof name === "string" && name.trim()) return name.trim();
  const clue = typeof vessel === "string" ? vessel : Number.isFinite(state?.displacement) && `${state.displacement} t`;
  return clue ? say("form_start.unnamed_of", { clue }) : say("form_start.unnamed");
}

function timeOf({ saved }) {
  const style = { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit", hourCycle: "h23" };
  return saved ? new Date(saved).toLocaleString(language.code === "en" ? "en-GB" : language.code, style) : "";
}

export const titleOf = (record) => [nameOf(record), timeOf(record)].filter(Boolean).join(" · ");

function row(record) {
  const name = titleOf(record);
  function open() {
    if (!draft.open(ownProblem(record.name) ?? record)) return;
    showTab("form-tab");
    byId("form-tab").focus();
  }
  function remove() {
    if (!confirm(say("form_start.sure", { name }))) return;
    removeOwnProblem(record.name);
    draft.noteRemoved(record.name);
    byId("own-tab").focus();
  }
  const notes = [timeOf(record), record.name === draft.keptAs && say("form_start.is_open")].filter(Boolean);
  return element(
    "li",
    {},
    element("p", {}, element("strong", {}, nameOf(record)), element("span", { class: "note" }, notes.join(" · "))),
    button(say("form_start.open"), open, { "aria-label": say("form_start.open_named", { name }) }),
    button(say("form_start.remove"), remove, { "aria-label": say("form.remove", { name }) }),
  );
}

function draw() {
  if (byId("own-panel").hidden) return;
  const records = ownProblems();
  byId("own-about").textContent = say("form_start.about", { most: MOST_KEPT, count: records.length });
  byId("own-list").replaceChildren(...records.map(row));
}

export function startOwnList() {
  draft.onChange(draw);
  addEventListener("storage", draw);
  byId("own-tab").addEventListener("shown", draw);
}
