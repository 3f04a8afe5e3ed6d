// The use and the density of each of her tanks.

import { button, element, options } from "../dom.js";
import { say } from "../language.js";
import { textInput } from "./fields.js";

const USES = ["ballast", "fuel", "fresh_water", "cargo", "other"];
const SEA_WATER = "1.025";

export function tankTable(work) {
  const tanks = Object.entries(work.draft.vessel.tanks ?? {});
  if (!tanks.length) return undefined;
  const headings = [say("label.tank"), say("label.use"), `${say("label.density")} (t/m³)`];
  const body = element(
    "tbody",
    {},
    tanks.map(([id, tank]) => row(work, id, tank)),
  );
  const unstated = () => [...body.querySelectorAll("select")].filter(({ value }) => !value);
  const restAreBallast = () => {
    for (const use of unstated()) {
      use.value = "ballast";
      use.dispatchEvent(new Event("change"));
    }
  };
  return element(
    "fieldset",
    {},
    element("legend", {}, say("label.tanks")),
    element("p", { class: "hint" }, say("ships.tanks_note")),
    element(
      "table",
      { class: "ships-tanks" },
      element(
        "thead",
        {},
        element(
          "tr",
          {},
          headings.map((text) => element("th", { scope: "col" }, text)),
        ),
      ),
      body,
    ),
    unstated().length > 1 &&
      element("div", { class: "ships-buttons" }, button(say("ships.rest_ballast"), restAreBallast)),
  );
}

function row(work, id, tank) {
  const name = tank.name ?? id;
  const stated = work.tanks.get(id) ?? {};
  const state = (change) => work.tanks.set(id, { ...work.tanks.get(id), ...change });
  const settled = work.draft.settled.find(({ key, basis }) => key === `tanks.${id}.density` && basis === "inferred");
  const basis = element(
    "p",
    { class: "hint" },
    !("density" in stated) && settled && say("ships.density_inferred", settled),
  );
  const retype = (text) => {
    state({ density: text });
    basis.replaceChildren();
    offerSeaWater();
  };
  const density = textInput(`tanks.${id}.density`, stated.density ?? String(tank.density ?? ""), retype, {
    inputmode: "decimal",
    onkeydown: goDown,
    "aria-label": say("ships.density_of", { tank: name }),
  });
  const uses = [["", say("ships.no_use")], ...USES.map((use) => [use, say(`ships_use.${use}`)])];
  const use = element(
    "select",
    { "data-key": `tanks.${id}.use`, "aria-label": say("ships.use_of", { tank: name }) },
    options(uses, stated.use ?? tank.use ?? ""),
  );
  // Fuel must not pass for sea water, unless her own JSON leaves it so.
  const offerSeaWater = () => {
    density.required = !["", "ballast"].includes(use.value) && (!work.draft.source || work.tanks.has(id));
    density.placeholder = density.required ? say("ships.needed") : SEA_WATER;
  };
  use.addEventListener("change", () => {
    state({ use: use.value });
    // A density that was inferred with its use is that of a liquid which it is now said not to hold.
    if (settled && tank.use && use.value !== tank.use && !("density" in work.tanks.get(id)))
      retype((density.value = ""));
    offerSeaWater();
  });
  offerSeaWater();
  return element(
    "tr",
    {},
    element("th", { scope: "row" }, name, basis),
    element("td", {}, use),
    element("td", {}, density),
  );
}

/** In a table, Enter goes to the next row. It must not add her half done. */
function goDown(event) {
  if (event.key !== "Enter") return;
  event.preventDefault();
  event.target.closest("tr").nextElementSibling?.querySelector("input").focus();
}
