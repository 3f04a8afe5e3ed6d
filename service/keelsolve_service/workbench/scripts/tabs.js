import { byId } from "./dom.js";

export function showTab(id) {
  for (const tab of byId(id).parentElement.children) {
    const chosen = tab.id === id;
    tab.setAttribute("aria-selected", chosen);
    tab.tabIndex = chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = !chosen;
  }
  byId(id).dispatchEvent(new Event("shown"));
}

export const isShown = (id) => byId(id).getAttribute("aria-selected") === "true";

export function startTabs(list) {
  const tabs = [...list.children];
  tabs.forEach((tab, place) => {
    tab.addEventListener("click", () => showTab(tab.id));
    tab.addEventListener("keydown", (event) => {
      const next = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      const chosen = tabs.at(next % tabs.length);
      showTab(chosen.id);
      chosen.focus();
    });
  });
  showTab(tabs[0].id);
}
