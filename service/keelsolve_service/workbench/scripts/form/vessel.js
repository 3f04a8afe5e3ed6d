// Choosing between a vessel of the fleet and one that the problem describes.

import { Refusal } from "../api.js";
import { element, options, warning } from "../dom.js";
import { draft } from "../draft.js";
import { fleet, listed, loadingAddress, vesselAsFiled } from "../fleet.js";
import { isObject } from "../json.js";
import { say } from "../language.js";
import { rearrange } from "./places.js";
import { choiceOf } from "./wording.js";

// By problem. Kept while the fleet is tried, so that coming back loses nothing.
const described = new WeakMap();

const note = (...text) => element("p", { class: "note" }, text);

function axesOf(name) {
  const told = element("span");
  vesselAsFiled(name).then(
    ({ axes }) => {
      const { x_origin = "midship", x_positive = "forward", y_positive = "port", trim_positive = "stern" } = axes ?? {};
      const [origin, along, side, end] = [x_origin, x_positive, y_positive, trim_positive].map((word) =>
        say(`form_vessel.${word}`),
      );
      told.append(say("form_vessel.axes", { origin, along, side, end }));
    },
    (error) => {
      if (!(error instanceof Refusal)) throw error;
    },
  );
  return told;
}

export function fleetNotes(slot) {
  const broken = fleet.broken.map(({ file, detail }) => note(say("form_vessel.broken", { file, reason: detail })));
  const vessel = listed(slot.value);
  if (!vessel) return broken;
  return [
    note(say("form_vessel.hull", { hull: choiceOf(vessel.hull ?? "none") }), " ", axesOf(vessel.name)),
    note(element("a", { href: loadingAddress(vessel.name) }, say("form_vessel.load_her"))),
    ...vessel.warnings.map(warning),
    ...broken,
  ];
}

/** Nothing, where there is nothing to choose between. */
export function vesselChoice(slot) {
  const name = typeof slot.value === "string" ? slot.value : undefined;
  const choices = fleet.vessels.map((vessel) => [vessel.name, vessel.title ?? vessel.name]);
  if (name !== undefined && !listed(name)) choices.push([name, say("form_vessel.stranger", { name })]);
  if (!choices.length) return null;
  const select = element(
    "select",
    { "aria-label": say("form_vessel.which") },
    element("option", {}, say("form_vessel.described")),
    element("optgroup", { label: say("form_vessel.of_fleet") }, options(choices, name)),
  );
  select.addEventListener("change", () => {
    const isDescribed = isObject(slot.value);
    if (isDescribed) described.set(draft.problem, slot.value);
    const chosen = select.selectedIndex ? select.value : described.get(draft.problem);
    // The problem with the vessel that the user described stays among those that are kept.
    rearrange(() => (chosen === undefined ? slot.remove() : slot.set(chosen)), slot, undefined, isDescribed);
  });
  return select;
}
