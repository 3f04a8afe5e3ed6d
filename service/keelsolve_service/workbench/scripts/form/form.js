// Keeps the form in step with the draft.

import { byId, element } from "../dom.js";
import { draft } from "../draft.js";
import { fleetEvents } from "../fleet.js";
import { say } from "../language.js";
import { schemaNamed } from "../schema.js";
import { needsOf } from "./needs.js";
import { member, members } from "./parts.js";
import { refreshPickers } from "./pickers.js";
import { elementsAt, form, revealed } from "./places.js";

const offered = new Set();
let unknownsShown;

const unknownsNow = () => JSON.stringify(Object.keys(draft.root.at("unknowns").value ?? {}));

/** False if there is none that is new. Each is offered once and stays, so fields do not come and go with each key. */
function offerNeeds() {
  const fresh = needsOf(draft.problem).filter((pointer) => !offered.has(pointer));
  for (const pointer of fresh) for (const set of [offered, revealed]) set.add(pointer);
  return fresh.length > 0;
}

function draw() {
  form.replaceChildren(element("div", { class: "fields" }, members(draft.root, schemaNamed("Problem"))));
  unknownsShown = unknownsNow();
}

/** Without moving the field that is being typed in. */
function drawSection(key) {
  const [section] = elementsAt(`/${key}`);
  const typedIn = document.activeElement;
  const top = typedIn.getBoundingClientRect().top;
  section.replaceWith(member(draft.root, schemaNamed("Problem"), key));
  const scroller = [byId("form-panel"), byId("editor")].find((each) => getComputedStyle(each).overflowY === "auto");
  if (form.contains(typedIn)) scroller.scrollTop += typedIn.getBoundingClientRect().top - top;
}

function followTyping() {
  if (unknownsShown !== (unknownsShown = unknownsNow())) drawSection("unknowns");
  if (!elementsAt("/vessel")[0].contains(document.activeElement) && offerNeeds()) drawSection("vessel");
  refreshPickers();
}

function showHint() {
  byId("hint").textContent = document.activeElement.getAttribute("aria-description") ?? say("form.usual_hint");
}

export function startForm() {
  form.addEventListener("redraw", draw);
  fleetEvents.addEventListener("filed", refreshPickers);
  draft.onChange((by) => {
    form.hidden = Boolean(draft.fault);
    byId("form-locked").hidden = !draft.fault;
    if (by === "form") return followTyping();
    if (!["layout", "language"].includes(by)) for (const set of [offered, revealed]) set.clear();
    offerNeeds();
    draw();
    showHint();
  });
  for (const type of ["focusin", "change"]) document.addEventListener(type, showHint);
}
