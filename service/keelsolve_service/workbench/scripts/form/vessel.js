// Choosing between a vessel of the fleet and one that the problem describes.

import { Refusal } from "../api.js";
import { element, options } from "../dom.js";
import { fleet, listed, vesselAsFiled } from "../fleet.js";
import { isObject } from "../json.js";
import { labelled } from "./fields.js";
import { rearrange } from "./places.js";

const ORIGINS = { midship: "midship", ap: "AP", fp: "FP" };

// Kept while the fleet is tried, so that coming back loses nothing.
let described;

function facts({ name, hull, tanks }) {
  const axes = element("span");
  vesselAsFiled(name).then(
    ({ axes: { x_origin = "midship", x_positive = "forward", y_positive = "port", trim_positive = "stern" } = {} }) =>
      axes.append(`Her axes: x ${x_positive} from ${ORIGINS[x_origin]}, y to ${y_positive}, trim by the ${trim_positive}. `),
    (error) => {
      if (!(error instanceof Refusal)) throw error;
    },
  );
  return element("p", { class: "note" }, `Hull: ${hull ?? "none"}. `, axes, `Tanks: ${tanks.join(", ") || "none"}.`);
}

export function vesselChoice(slot) {
  const name = typeof slot.value === "string" ? slot.value : undefined;
  const choices = fleet.vessels.map((vessel) => [vessel.name, vessel.title ?? vessel.name]);
  if (name !== undefined && !listed(name)) choices.push([name, `${name} (not in this fleet)`]);
  const broken = fleet.broken.map(({ file, detail }) =>
    element("p", { class: "note" }, `${file} of the fleet could not be read. ${detail}`),
  );
  if (!choices.length) return broken;
  const select = element("select", {}, element("option", {}, "None: she is described below"), options(choices, name));
  select.addEventListener("change", () => {
    if (isObject(slot.value)) described = slot.value;
    const chosen = select.selectedIndex ? select.value : described;
    rearrange(() => (chosen === undefined ? slot.remove() : slot.set(chosen)), slot);
  });
  const vessel = listed(name);
  const warnings = (vessel?.warnings ?? []).map(({ message }) => element("p", { class: "note" }, message));
  return [labelled({ label: "From the fleet" }, select, "whole"), vessel && facts(vessel), ...warnings, ...broken];
}
