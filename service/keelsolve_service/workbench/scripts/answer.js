// Solving, and showing what came back for as long as it is the answer to the problem on the page.

import { Refusal, getReport, getSolution } from "./api.js";
import { button, byId, element } from "./dom.js";
import { draft } from "./draft.js";
import { download } from "./exporting.js";
import { adviceOn } from "./form/advice.js";
import { clearMarks, markError, markSolution, revealFault } from "./form/marks.js";
import { layOut } from "./json.js";
import { clearJsonMark, markInJson } from "./json-editor.js";
import { language, said, say } from "./language.js";
import { frameIsReady, showReport } from "./report-frame.js";
import { isShown, showTab } from "./tabs.js";
import { showAnswer, showProblem } from "./views.js";

const pane = byId("answer");

/** `{request, stop}`, which gains a `solution` and then a `report`, or a `refusal` and `advice` on it. */
let attempt = null;

function stateNow() {
  if (!attempt) return "none";
  if (attempt.request !== draft.request) return "stale";
  if (attempt.refusal) return "refused";
  return attempt.report ? "current" : "solving";
}

function remedyButton({ remedy }) {
  if (!remedy) return "";
  const [text, change] = remedy;
  return button(text, () => {
    draft.edit(change, { by: "layout" });
    byId("solve").focus({ preventScroll: true });
    solve();
  });
}

/** Returns what takes the focus to the fault. */
function markFault() {
  const { refusal, advice } = attempt;
  clearMarks();
  const inForm = markError(refusal, element("p", {}, advice.text), advice.detail(), remedyButton(advice));
  const inJson = markInJson(refusal);
  return isShown("json-tab") ? inJson : inForm;
}

function goToFault() {
  showProblem();
  if (!isShown("json-tab")) showTab("form-tab");
  markFault()();
}

const headed = (key, text) => element("p", {}, element("strong", {}, `${say(`form_answer.${key}`)} `), text);

const STATUS = {
  none: () => [],
  stale: () => [headed("stale", say("form_answer.changed")), button(say("form_answer.again"), () => solve())],
  solving: ({ solution }) => [
    element("p", {}, solution ? `${solution.summary} ${say("form_answer.writing")}` : say("form_answer.solving")),
  ],
  current: ({ solution }) => [element("p", {}, solution.summary)],
  refused: ({ refusal, advice, solution }) => [
    ...(solution ? [element("p", {}, solution.summary)] : []),
    element("div", {}, headed(solution ? "no_report" : "no_answer", advice.text), advice.detail()),
    ...(refusal.pointer ? [button(say("form_answer.go"), goToFault)] : []),
  ],
};

function show() {
  const state = stateNow();
  if (state !== "stale" || pane.dataset.state !== state) byId("status").replaceChildren(...STATUS[state](attempt));
  pane.dataset.state = state;
  byId("report").inert = byId("response").inert = state === "stale";
  byId("download").disabled = state !== "current";
  byId("to-answer").hidden = state === "none";
  said(byId("to-answer"), state === "solving" ? "form_answer.solving" : "form_answer.see");
  clearMarks();
  if (state !== "stale" && attempt?.solution) markSolution(attempt.solution);
}

function forget() {
  attempt?.stop.abort();
  attempt = null;
  byId("response").value = "";
  showReport(null);
}

/** With `stays`, neither the view nor the focus moves. */
export async function solve({ stays = false } = {}) {
  if (draft.fault) {
    showProblem();
    showTab("json-tab");
    byId("json").focus();
    return;
  }
  if (byId("status").contains(document.activeElement)) pane.focus({ preventScroll: true });
  forget();
  clearJsonMark();
  const mine = (attempt = { request: draft.request, stop: new AbortController() });
  const [{ signal }, asked] = [mine.stop, language.code];
  const isWanted = () => !stays && stateNow() !== "stale";
  show();
  try {
    mine.solution = await getSolution(mine.request, signal);
    signal.throwIfAborted();
    byId("response").value = layOut(mine.solution);
    show();
    if (isWanted()) showAnswer();
    [mine.report] = await Promise.all([getReport(mine.request, signal), frameIsReady()]);
    signal.throwIfAborted();
    showReport(mine.report, asked);
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof Refusal)) throw error;
    // Advice is read off the form, which must still hold the problem that was refused.
    if (stateNow() === "stale") {
      forget();
      return show();
    }
    revealFault(error);
    Object.assign(mine, { refusal: error, advice: adviceOn(error) });
    byId("response").value = layOut(mine.solution ?? error.body);
  }
  show();
  if (mine.refusal?.pointer) (stays ? markFault : goToFault)();
  else if (mine.refusal && !stays && mine.refusal.body.status !== 401) showAnswer();
}

export const wasRefusedForKey = () => stateNow() === "refused" && attempt.refusal.body.status === 401;

export function startAnswer() {
  draft.onChange((by) => {
    // An answer in the other language is asked for again if it was current, and else is of no more use.
    const isAskedAgain = by === "language" && !draft.fault && !["none", "stale"].includes(pane.dataset.state);
    if (by === "open" || by === "language") forget();
    if (isAskedAgain) solve({ stays: true });
    else show();
  });
  byId("download").addEventListener("click", () => download(attempt.report));
}
