// The bar above the screen: which ship, which condition, and saving it.

import { byId, element, notify, options } from "../dom.js";
import { fleet, listed } from "../fleet.js";
import { say } from "../language.js";
import { addShip, showCheck } from "../ships/dialog.js";
import { screen } from "./model/screen.js";
import { conditionOf, store } from "./model/store.js";
import { openShip } from "./opening.js";
import { nameOf } from "./saved/files.js";
import { print } from "./saved/printing.js";
import { set } from "./patching.js";

let wasKept = true;
/** The name of the condition that the last Save left as it was. */
let savedBeside;

function save() {
  if (!screen.ship) return;
  savedBeside = store.save(say("loading.first_name"));
  showToolbar();
}

function standing() {
  if (!store.isKept) return say("loading.not_stored");
  if (store.open.working)
    return store.isStored ? say(store.open.saved ? "loading.changed" : "loading.never_saved") : "";
  return savedBeside ? say("loading.saved_beside", { name: savedBeside }) : say("loading.saved");
}

export function showFleet() {
  const choices = fleet.vessels.map(({ name, title = name }) => [name, title]);
  byId("ship").replaceChildren(
    element("option", { value: "", disabled: true }, say("loading.choose")),
    ...options(choices),
  );
  const card = ({ name, title = name, tanks, holds = [] }) =>
    element(
      "button",
      { type: "button", onclick: () => openShip(name).then(() => byId("name").focus()) },
      element("strong", {}, title),
      element("small", {}, say("loading.spaces", { tanks: tanks.length, holds: holds.length })),
    );
  const broken = ({ file }) =>
    element(
      "button",
      { type: "button", class: "broken", onclick: () => showCheck(file.replace(/\.json$/, "")) },
      element("strong", {}, file),
      element("small", {}, say("loading.broken")),
    );
  byId("fleet").replaceChildren(...fleet.vessels.map(card), ...fleet.broken.map(broken));
  byId("no-fleet").hidden = fleet.vessels.length > 0;
  const absent = [...new Set(store.records.map((record) => conditionOf(record).vessel))].filter(
    (name) => !listed(name),
  );
  byId("absent").textContent = absent.length ? say("loading.absent", { names: absent.join(", ") }) : "";
  showToolbar();
}

export function showToolbar() {
  const { ship, awaited } = screen;
  set(byId("ship"), "value", ship?.name ?? awaited ?? "");
  set(document.body.dataset, "ship", ship ? "open" : awaited ? "awaited" : "none");
  if (!ship) return;
  set(byId("name"), "value", store.condition.name);
  set(byId("standing"), "textContent", standing());
  set(byId("undo"), "disabled", !store.canUndo);
  set(document, "title", `${nameOf(store.condition)} · ${ship.title} · keelsolve`);
  if (store.isKept !== wasKept) notify(store.isKept ? "" : say("loading.storage_full"));
  wasKept = store.isKept;
}

function onKey(event) {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || !screen.ship) return;
  const isInDialog = Boolean(document.querySelector("dialog[open]"));
  const command = isInDialog
    ? byId("printing").open && { p: print }[event.key]
    : { s: save, p: print, z: () => store.undo() }[event.key];
  if (!command) return;
  event.preventDefault();
  command();
}

export function startToolbar() {
  byId("ship").addEventListener("change", ({ target }) => openShip(target.value));
  byId("check").addEventListener("click", () => showCheck(screen.ship.name));
  byId("add-ship").addEventListener("click", addShip);
  byId("name").addEventListener("input", ({ target }) =>
    store.edit((condition) => void (condition.name = target.value), "name"),
  );
  byId("naming").addEventListener("submit", (event) => (event.preventDefault(), save()));
  byId("undo").addEventListener("click", () => store.undo());
  document.addEventListener("keydown", onKey);
  store.onChange(() => (savedBeside = undefined));
}
