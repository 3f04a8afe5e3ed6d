// Asking the inverse question: what each marked cell is for, and what the ballast is to reach.

import { button, byId, element, options } from "../../dom.js";
import { say } from "../../language.js";
import { keyOf, mark, marksOf, unmark } from "../model/condition.js";
import { screen } from "../model/screen.js";
import { AIMS, GOALS, pumpedTanks } from "../model/search.js";
import { store } from "../model/store.js";
import { set } from "../patching.js";
import { choiceField, labelled, showFields, textField, tickField } from "../sheet/fields.js";
import { cellName, measure, typedUnit } from "../wording.js";

let drawnMarks;
let ticks = new Map();

function markRow({ cell, aim }) {
  const name = element("strong");
  const onchange = ({ target }) => store.edit((condition) => mark(condition, cell, target.value));
  const aims = element(
    "select",
    { onchange, "aria-label": say("find.aim"), id: `aim ${keyOf(cell)}` },
    options(
      AIMS.map((one) => [one, say(`aim.${one}`)]),
      aim,
    ),
  );
  const goal =
    GOALS.includes(aim) &&
    element(
      "label",
      {},
      textField(["goals", aim], { "aria-label": say(`aim.${aim}`) }),
      ` ${typedUnit(aim, screen.ship.axes)}`,
    );
  const drop = () => {
    store.edit((condition) => unmark(condition, cell));
    byId("find-ballast").focus();
  };
  return element(
    "li",
    {},
    name,
    aims,
    goal,
    element("output"),
    button("×", drop, { class: "remove", "aria-label": say("find.unmark") }),
  );
}

function showMarks(condition) {
  const [list, marks] = [byId("marks"), marksOf(condition)];
  if (JSON.stringify(marks) !== drawnMarks) {
    const focused = list.contains(document.activeElement) && document.activeElement.id;
    list.replaceChildren(...marks.map(markRow));
    if (focused) byId(focused)?.focus();
    drawnMarks = JSON.stringify(marks);
  }
  marks.forEach(({ cell }, place) => {
    const found = screen.isProposed && screen.plan.found[place];
    set(list.children[place].firstChild, "textContent", cellName(screen.ship, condition, cell));
    set(
      list.children[place].querySelector("output"),
      "textContent",
      found ? `= ${measure(found.value, found.cell.column === "mass" ? "t" : "m")}` : "",
    );
  });
}

function ballastOptions(ship) {
  const choose = () =>
    store.edit(({ ballast }) => void (ballast.tanks = [...ticks].filter(([, tick]) => tick.checked).map(([id]) => id)));
  ticks = new Map(
    [...ship.spaces.tank.keys()].map((id) => [id, element("input", { type: "checkbox", onchange: choose })]),
  );
  const choices = (words) => words.map((word) => [word, say(`choice.${word}`)]);
  return element(
    "details",
    {},
    element("summary", {}, say("find.options")),
    element(
      "div",
      { class: "fields" },
      labelled(say("label.source"), choiceField(["ballast", "source"], choices(["both", "sea", "internal"]))),
      labelled(say("label.minimize"), choiceField(["ballast", "minimize"], choices(["mass", "tanks", "free_surface"]))),
      labelled(say("find.most_list"), textField(["ballast", "mostList"], { inputmode: "decimal" }), "°"),
      labelled(
        say("label.pump_rate"),
        textField(["ballast", "pump_rate"], { inputmode: "decimal" }),
        say("find.per_hour"),
      ),
    ),
    labelled(say("find.every_step"), tickField(["ballast", "everyStep"])),
    element(
      "fieldset",
      {},
      element("legend", {}, say("find.tanks")),
      [...ticks].map(([id, tick]) => labelled(ship.spaces.tank.get(id).name, tick)),
    ),
  );
}

export function buildAsking() {
  const { ship } = screen;
  const goals = ["trim", "list"].map((goal) =>
    labelled(
      say(`label.${goal}`),
      textField(["goals", goal], { placeholder: say("find.any") }),
      typedUnit(goal, ship.axes),
    ),
  );
  const find = element("button", { id: "find-ballast", class: "primary" }, say("find.ballast"));
  byId("ballast").replaceChildren(element("div", { class: "goals" }, goals, find), ballastOptions(ship));
  drawnMarks = undefined;
}

export function showAsking() {
  const [{ ship }, { condition }] = [screen, store];
  showMarks(condition);
  showFields(byId("finding"), condition);
  const chosen = condition.ballast.tanks ?? ship.ballastTanks;
  for (const [id, tick] of ticks) set(tick, "checked", chosen.includes(id));
  byId("ballast").toggleAttribute("hidden", !ship.spaces.tank.size);
}

export function startAsking() {
  byId("ballast").addEventListener("submit", (event) => {
    event.preventDefault();
    if (pumpedTanks(screen.ship, store.condition).length) return screen.findBallast();
    byId("ballast").querySelector("details").open = true;
    return byId("outcome").replaceChildren(element("p", { class: "error" }, say("find.no_tanks")));
  });
}
