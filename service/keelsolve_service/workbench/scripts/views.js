// On a narrow screen the problem and the answer are views of their own, and the browser's Back leaves the answer.

import { byId } from "./dom.js";

const narrow = matchMedia("(max-width: 60rem)");

const isAtAnswer = () => history.state?.view === "answer";

function show(view) {
  if (document.body.dataset.view === view) return;
  document.body.dataset.view = view;
  if (narrow.matches) byId(view === "answer" ? "answer" : "solve").focus({ preventScroll: true });
}

export function showAnswer() {
  if (!narrow.matches) return;
  if (!isAtAnswer()) history.pushState({ view: "answer" }, "");
  show("answer");
}

export function showProblem() {
  if (document.body.dataset.view === "answer" && isAtAnswer()) history.back();
  show("problem");
}

export function startViews() {
  // No answer outlasts a reload.
  if (isAtAnswer()) history.replaceState(null, "");
  addEventListener("popstate", () => show(isAtAnswer() ? "answer" : "problem"));
  byId("to-answer").addEventListener("click", showAnswer);
  byId("to-problem").addEventListener("click", showProblem);
}
