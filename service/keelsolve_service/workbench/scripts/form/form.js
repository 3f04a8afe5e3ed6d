// Keeps the form in step with the draft.

import { byId, element } from "../dom.js";
import { draft } from "../draft.js";
import { listed } from "../fleet.js";
import { schemaNamed } from "../schema.js";
import { member, members } from "./parts.js";
import { elementsAt, form, revealed } from "./places.js";

const USUAL_HINT = "Type a name in place of a number to make it the unknown.";

const tankIds = element("datalist", { id: "tank-ids" });
const holdIds = element("datalist", { id: "hold-ids" });
const spaceIds = element("datalist", { id: "space-ids" });
const quantities = element("datalist", { id: "quantities" });
let unknownsShown;

const keysAt = (slot) => Object.keys(slot.value ?? {});
const unknownsNow = () => JSON.stringify(keysAt(draft.root.at("unknowns")));

function suggest() {
  const vessel = draft.root.at("vessel");
  const tanks = listed(vessel.value)?.tanks ?? keysAt(vessel.at("tanks"));
  const holds = listed(vessel.value)?.holds ?? keysAt(vessel.at("holds"));
  const numbers = Object.entries(schemaNamed("Condition").properties).filter(([, { type }]) => type === "number");
  const offer = (list, values) => list.replaceChildren(...values.map((value) => element("option", { value })));
  offer(tankIds, tanks);
  offer(holdIds, holds);
  offer(spaceIds, [...(listed(vessel.value)?.compartments ?? keysAt(vessel.at("compartments"))), ...holds, ...tanks]);
  offer(quantities, [
    ...numbers.map(([name]) => name),
    ...keysAt(vessel.at("marks")).map((id) => `marks.${id}`),
    ...keysAt(vessel.at("points")).map((id) => `points.${id}`),
    ...tanks.map((id) => `tanks.${id}.percent`),
    ...holds.flatMap((id) => [`holds.${id}.mass`, `holds.${id}.percent`]),
  ]);
}

function draw() {
  form.replaceChildren(element("div", { class: "fields" }, members(draft.root, schemaNamed("Problem"))));
  unknownsShown = unknownsNow();
}

function drawUnknowns() {
  if (unknownsShown === unknownsNow()) return;
  unknownsShown = unknownsNow();
  elementsAt("/unknowns")[0].replaceWith(member(draft.root, schemaNamed("Problem"), "unknowns"));
}

export function startForm() {
  document.body.append(tankIds, holdIds, spaceIds, quantities);
  form.addEventListener("redraw", draw);
  draft.onChange((by) => {
    form.hidden = Boolean(draft.fault);
    byId("form-locked").hidden = !draft.fault;
    if (by === "form") return drawUnknowns();
    if (by !== "layout") revealed.clear();
    draw();
  });
  form.addEventListener("focusin", ({ target }) => target.list && suggest());
  byId("hint").textContent = USUAL_HINT;
  document.addEventListener("focusin", ({ target }) => {
    byId("hint").textContent = target.getAttribute("aria-description") ?? USUAL_HINT;
  });
}
