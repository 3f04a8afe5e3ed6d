// Solving, and showing what came back for as long as it is the answer to the problem on the page.

import { Refusal, getReport, getSolution } from "./api.js";
import { button, byId, element } from "./dom.js";
import { draft } from "./draft.js";
import { download } from "./exporting.js";
import { clearMarks, markError, markSolution } from "./form/marks.js";
import { layOut } from "./json.js";
import { clearJsonMark, markInJson } from "./json-editor.js";
import { frameIsReady, showReport } from "./report-frame.js";
import { isShown, showTab } from "./tabs.js";

const pane = byId("answer");
const language = byId("language");
const narrow = matchMedia("(max-width: 60rem)");

/** `{request, stop}`, which gains a `solution` and then a `report`, or a `refusal`. */
let attempt = null;

function stateNow() {
  if (!attempt) return "none";
  if (attempt.request !== draft.request) return "stale";
  if (attempt.refusal) return "refused";
  return attempt.report ? "current" : "solving";
}

function goToFault() {
  const { refusal } = attempt;
  if (isShown("table-tab")) showTab("form-tab");
  const [inForm, inJson] = [markError(refusal), markInJson(refusal)];
  (isShown("json-tab") ? inJson : inForm)();
}

const STATUS = {
  none: () => [],
  stale: () => [
    element("p", {}, element("strong", {}, "The answer is out of date. "), "The problem has changed."),
    button("Solve again", solve),
  ],
  solving: ({ solution }) => [element("p", {}, solution ? `${solution.summary} Writing the report…` : "Solving…")],
  current: ({ solution }) => [element("p", { lang: language.value }, solution.summary)],
  refused: ({ refusal, solution }) => [
    ...(solution ? [element("p", {}, solution.summary)] : []),
    element("p", {}, element("strong", {}, solution ? "No report. " : "No answer. "), refusal.message),
    ...(refusal.pointer ? [button("Go to the field", goToFault)] : []),
  ],
};

function show() {
  const state = stateNow();
  if (state !== "stale" || pane.dataset.state !== state) byId("status").replaceChildren(...STATUS[state](attempt));
  pane.dataset.state = state;
  byId("report").inert = byId("response").inert = state === "stale";
  byId("download").disabled = state !== "current";
  clearMarks();
  if (state !== "stale" && attempt?.solution) markSolution(attempt.solution);
}

function forget() {
  attempt?.stop.abort();
  attempt = null;
  byId("response").value = "";
  showReport(null);
}

export async function solve() {
  if (draft.fault) {
    showTab("json-tab");
    byId("json").focus();
    return;
  }
  if (byId("status").contains(document.activeElement)) byId("solve").focus({ preventScroll: true });
  forget();
  clearJsonMark();
  const mine = (attempt = { request: draft.request, stop: new AbortController() });
  const [{ signal }, asked] = [mine.stop, language.value];
  show();
  try {
    mine.solution = await getSolution(mine.request, signal);
    signal.throwIfAborted();
    byId("response").value = layOut(mine.solution);
    show();
    [mine.report] = await Promise.all([getReport(mine.request, signal), frameIsReady()]);
    signal.throwIfAborted();
    showReport(mine.report, asked);
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof Refusal)) throw error;
    mine.refusal = error;
    byId("response").value = layOut(mine.solution ?? error.body);
  }
  show();
  if (stateNow() === "stale") return;
  if (mine.refusal?.pointer) goToFault();
  else if (narrow.matches && mine.refusal?.body.status !== 401) pane.scrollIntoView();
}

export const wasRefusedForKey = () => stateNow() === "refused" && attempt.refusal.body.status === 401;

export function startAnswer() {
  draft.onChange(() => {
    language.value = draft.problem.report?.language === "id" ? "id" : "en";
    language.disabled = Boolean(draft.fault);
    show();
  });
  byId("example").addEventListener("change", () => {
    forget();
    show();
  });
  language.addEventListener("change", () => {
    const chosen = language.value;
    const slot = draft.root.at("report", true).at("language");
    draft.edit(() => (chosen === "en" ? slot.remove() : slot.set(chosen)));
    if (attempt) solve();
  });
  byId("download").addEventListener("click", () => download(attempt.report));
}
