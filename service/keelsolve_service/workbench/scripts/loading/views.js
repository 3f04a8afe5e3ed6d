// A narrow screen shows one view at a time. A wide one shows them all, and hides these buttons.

import { byId } from "../dom.js";

export function showView(view) {
  if (document.body.dataset.view === view) return;
  document.body.dataset.view = view;
  for (const choice of byId("views").children) choice.setAttribute("aria-pressed", choice.value === view);
  scrollTo(0, 0);
}

export function startViews() {
  for (const choice of byId("views").children) choice.addEventListener("click", () => showView(choice.value));
  showView("sheet");
  // A table's headings stay in view just under the readout.
  const fit = () => document.body.style.setProperty("--readout", `${byId("readout").offsetHeight}px`);
  new ResizeObserver(fit).observe(byId("readout"));
}
