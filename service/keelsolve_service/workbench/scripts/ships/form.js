// The form in which a person looks over the draft of a ship, and states the rest.

import { element, options } from "../dom.js";
import { say } from "../language.js";
import { faultItem, filesTaken, wantedItem } from "./account.js";
import { columns, field, forCriteria, group, hasField, ofSpaces, particulars, textInput } from "./fields.js";
import { tankTable } from "./tanks.js";

export const FLEET_NAME = "fleet name";
export const REPLACE = "replace";
export const LINES = "lines";
const MOST_LISTED = 8;

export const hasVessel = ({ draft }) => Object.keys(draft?.vessel ?? {}).length > 0;

/** `acts` are {redraft, state, agree}: to ask the service again, to give it a setting, and to note which vessel may be replaced. */
export function draftForm(work, acts) {
  const { to_state = [], placed = [] } = work.draft ?? {};
  const unasked = to_state.filter(({ key, ids, choices }) => choices.length || !(hasField(key) || ids.length));
  const [later, pressing] = split(unasked, ({ key }) => key === "test_conditions");
  const [open, lacking] = split(pressing, ({ choices }) => choices.length > 0);
  const items = (list) => list.map((wanted) => wantedItem(wanted, acts.state));
  const first = [
    ...abridged(placed.filter(({ fault }) => fault).map(faultItem)),
    ...abridged(items(lacking)),
    ...items(open),
  ];
  const top = [
    whichVessel(work, acts),
    first.length > 0 &&
      element("section", { class: "ships-first" }, element("h3", {}, say("ships.first")), element("ul", {}, first)),
    filesTaken(work),
    // In plain sight, as a row that was left out may since have been mended.
    work.lines && lines(work),
  ];
  if (!hasVessel(work)) return top;
  const [ends, lacks] = split([...work.wantedOfSpaces.values()], ({ key }) => key.endsWith(".aft_end"));
  const more = element(
    "details",
    { "data-part": "more" },
    element("summary", {}, say("ships.more")),
    forCriteria(work),
    ends.map((one) => ofSpaces(work, one)),
    later.length > 0 && element("ul", {}, items(later)),
    !work.lines && lines(work),
  );
  return [
    ...top,
    naming(work, acts),
    ...particulars(work),
    columns(work),
    tankTable(work),
    ...lacks.map((one) => ofSpaces(work, one)),
    more,
  ];
}

const split = (list, test) => [list.filter(test), list.filter((one) => !test(one))];

const abridged = (items) =>
  items.length <= MOST_LISTED
    ? items
    : [...items.slice(0, MOST_LISTED), element("li", {}, say("ships.and_more", { count: items.length - MOST_LISTED }))];

function whichVessel(work, acts) {
  const { vessels = [], source } = work.draft ?? {};
  if (vessels.length < 2) return undefined;
  const choices = [...(source ? [] : [["", say("ships.choose")]]), ...vessels.map((path) => [path, path])];
  const onchange = ({ target }) => {
    work.source = target.value;
    acts.redraft("source");
  };
  return field(
    say("ships.which"),
    element("select", { "data-key": "source", required: !source, onchange }, options(choices, source)),
  );
}

function naming(work, acts) {
  const clash = element("div", { class: "ships-clash", "aria-live": "polite" });
  const warn = () => {
    const { rival } = work;
    if (work.replacing?.name !== rival?.name) work.replacing = undefined;
    if (!rival) return clash.replaceChildren();
    const onchange = ({ target }) => acts.agree(target.checked && rival);
    const box = element("input", { type: "checkbox", "data-key": REPLACE, checked: Boolean(work.replacing), onchange });
    clash.replaceChildren(
      element(
        "p",
        { class: "warning" },
        say("ships.taken", rival),
        element("label", {}, box, say("ships.replace", rival)),
      ),
    );
  };
  const rename = (text) => {
    work.typedName = text;
    warn();
  };
  warn();
  return group(
    say("ships.names"),
    "",
    field(
      say("ships.fleet_name"),
      textInput(FLEET_NAME, work.name, rename, { required: true }),
      say("ships.fleet_name_note"),
    ),
    field(
      say("ships.own_name"),
      textInput("name", work.text("name"), (text) => work.type("name", text)),
      say("ships.own_name_note"),
    ),
    clash,
  );
}

function lines(work) {
  const oninput = ({ target }) => (work.lines = target.value);
  const area = element("textarea", { rows: 3, spellcheck: "false", "data-key": LINES, oninput }, work.lines);
  return field(say("ships.lines"), area, say("ships.lines_note"));
}
