// Adding a ship to the fleet from files that are dropped or picked, and showing a vessel's check.

import { Refusal } from "../api.js";
import { button, element } from "../dom.js";
import { fleet, loadFleet } from "../fleet.js";
import { say } from "../language.js";
import { saveFile } from "../saving.js";
import { english, waysRound } from "./account.js";
import { getCheck, getVersion, putVessel } from "./calls.js";
import { checkOf } from "./check.js";
import { requireWhole } from "./fields.js";
import { Unusable, dropped, isZip, limits, membersFrom, originOf, picked } from "./files.js";
import { FLEET_NAME, LINES, REPLACE, draftForm, hasVessel } from "./form.js";
import { controlOf, dialog, refuse, reveal, show, startFrame, tell, unanswered, wait } from "./frame.js";
import { Mistyped, Work, isName } from "./work.js";

let work = new Work();
let announce;
let last = Promise.resolve();

/** `takes(files)` may claim what is dropped. `onAdded(name)` is called once she is in `fleet`. */
export function startShips({ onAdded, takes }) {
  announce = onAdded;
  startFrame(() => dialog.dataset.view === "draft" && inTurn(file));
  dialog.addEventListener("close", () => {
    if (work.isFiled && !dialog.open) work = new Work();
  });
  const isOurs = ({ dataTransfer, target }) =>
    dataTransfer?.types.includes("Files") && !target.matches?.("input[type=file]");
  addEventListener("dragover", (event) => {
    if (isOurs(event)) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (!isOurs(event) || event.defaultPrevented) return;
    event.preventDefault();
    const walking = dropped(event.dataTransfer);
    const isClaimed = walking.then(
      (files) => takes(files.map(({ file }) => file)),
      () => false,
    );
    isClaimed.then((claimed) => claimed || inTurn(() => take(walking)));
  });
}

export const addShip = () => inTurn(begin);

export const showCheck = (name) =>
  inTurn(() => {
    reveal();
    return check(name);
  });

const abridged = (names) => names.slice(0, 5).join("; ") + (names.length > 5 ? "; …" : "");

/** One thing at a time, each with its refusal shown. */
function inTurn(act) {
  const turn = last.then(async () => {
    wait(true);
    try {
      await act();
    } catch (error) {
      explain(error);
    } finally {
      wait(false);
    }
  });
  last = turn.catch(reportError);
  return last;
}

function explain(error) {
  const isDrafting = dialog.dataset.view === "draft";
  if (error instanceof Mistyped) refuse([error.message], [controlOf(error.key)]);
  else if (error instanceof Unusable) refuse([error.message]);
  else if (!(error instanceof Refusal)) throw error;
  else if (!error.body.code) refuse([error.message]);
  else if (!isDrafting || ![400, 413, 422].includes(error.body.status)) refuse([english(error.message)]);
  else refuseFault(error.pointer.slice(1).replaceAll("/", "."), error.message);
}

/** A fault is in a field if it has one, and else in her files or her further settings. */
function refuseFault(key, detail) {
  const control = controlOf(key);
  if (control) return refuse([english(detail)], [control]);
  const told = english(key ? `${key}: ${detail}` : detail);
  if (work.hasNewLines) return refuse([told, say("ships.mend_line")], [controlOf(LINES)]);
  const table = work.draft?.placed.find((placed) => `${key}.`.startsWith(`${placed.key}.`));
  const ways = table ? waysRound(work.draft.vessel, table.key, detail, state) : [];
  const remedy = [say("ships.mend_file"), table && !ways.length && say("ships.or_skip", table)]
    .filter(Boolean)
    .join(" ");
  refuse([told, remedy, ways.length > 0 && element("span", { class: "ships-buttons" }, ways)]);
}

/** It is noted among the further settings, where it can be seen and undone. */
const state = (setting) =>
  inTurn(() => {
    work.lines = `${work.lines.trim()}\n${setting}`.trim();
    return redraft();
  });

/** Gives whether she can be added. */
async function begin() {
  if (!dialog.open) show("waiting", say("ships.title"), []);
  reveal();
  await loadFleet();
  if (!fleet.writable) {
    const command = element("p", {}, element("code", {}, "keelsolve serve --fleet DIR --writable"));
    show("read-only", say("ships.title"), [
      element("p", {}, say("ships.read_only")),
      command,
      element("p", {}, say("ships.read_only_else")),
    ]);
  } else if (dialog.dataset.view !== "draft") showDraft();
  return fleet.writable;
}

async function take(coming) {
  const wasDrafting = dialog.open && dialog.dataset.view === "draft";
  if (!(await begin())) return;
  const files = await coming;
  tell(say("ships.reading"));
  const members = await membersFrom(files);
  const add = async (to) => {
    work = to;
    showDraft();
    const replaced = work.add(members);
    work.origin ||= originOf(files);
    await redraft(replaced.length ? say("ships.replaced", { files: abridged(replaced) }) : "");
  };
  if (!work.members.length || (wasDrafting && belong(files, members))) return add(work);
  const choices = [
    button(say("ships.add_to"), () => inTurn(() => add(work))),
    button(say("ships.another"), () => inTurn(() => add(new Work()))),
  ];
  show("whose", say("ships.title"), [element("p", {}, say("ships.whose", { name: work.name || "…" }))], choices);
}

/** Whether they are plainly more of the ship in hand. Two ships' tanks must never be mixed unasked. */
function belong(files, members) {
  const held = new Set(work.members.map(({ path }) => path));
  const { source, to_state = [] } = work.draft ?? {};
  if (members.every(({ path }) => held.has(path))) return true;
  if (source && members.some(({ path }) => /\.json$/i.test(path) && !held.has(path))) return false;
  return (source && to_state.length > 0) || files.every(({ path }) => !path.includes("/") && !isZip(path));
}

function pickers() {
  const picker = (label, attributes) => {
    const onchange = () => {
      const files = picked(input);
      input.value = "";
      if (files.length) inTurn(() => take(files));
    };
    const input = element("input", { type: "file", hidden: true, onchange, ...attributes });
    return [button(say(label), () => input.click()), input];
  };
  const isEmpty = !work.members.length;
  return element(
    "div",
    { class: isEmpty ? "ships-drop empty" : "ships-drop" },
    element("p", {}, say(isEmpty ? "ships.drop" : "ships.drop_more")),
    element(
      "div",
      { class: "ships-buttons" },
      picker("ships.choose_files", { multiple: true }),
      picker("ships.choose_folder", { webkitdirectory: true }),
    ),
    isEmpty && element("p", { class: "hint" }, say("ships.what", limits())),
  );
}

function showDraft() {
  if (!work.members.length) return show("draft", say("ships.title"), [pickers()]);
  const acts = {
    state,
    redraft: (key) => inTurn(() => redraft()).then(() => controlOf(key)?.focus()),
    agree: (rival) => inTurn(() => agree(rival)).then(() => controlOf(REPLACE)?.focus()),
  };
  const submit = element(
    "button",
    { type: "submit", class: "primary" },
    say(hasVessel(work) ? "ships.add" : "ships.try_again"),
  );
  show(
    "draft",
    say("ships.title"),
    [pickers(), ...draftForm(work, acts)],
    [button(say("ships.discard"), askToDiscard), submit],
  );
}

function askToDiscard() {
  const discard = () => {
    work = new Work();
    showDraft();
  };
  const choices = [button(say("ships.keep"), showDraft), button(say("ships.discard_them"), discard)];
  show("discard", say("ships.title"), [element("p", {}, say("ships.discard_question"))], choices);
}

/** Her version is noted now, so that one who takes her place before the ship is added is not replaced. */
async function agree(rival) {
  work.replacing = undefined;
  if (rival) work.replacing = { name: rival.name, version: rival.isBroken ? "*" : await getVersion(rival.name) };
}

/** Gives whether there is more to look over. */
async function redraft(news = "") {
  tell(say("ships.reading"));
  let isNew;
  try {
    isNew = await work.redraft();
  } finally {
    showDraft();
  }
  const { ready, fault, to_state, vessels, source } = work.draft;
  const lacksFiles = source && to_state.length > 0;
  if (lacksFiles) refuse([say("ships.lacks_files", { count: to_state.length })]);
  else if (vessels.length > 0 && !source) tell(say("ships.several"));
  else if (to_state.some(({ urgent }) => urgent)) tell(`${news} ${stillNeeded()}`);
  else if (fault) refuseFault(...(fault.match(/^([^\s:]+): (.*)$/s)?.slice(1) ?? ["", fault]));
  else tell(`${news} ${say("ships.look_over")}`);
  return isNew || !ready;
}

function stillNeeded() {
  const labels = unanswered().map((control) => control.labels[0]?.textContent ?? control.ariaLabel);
  return labels.length ? say("ships.blank", { fields: abridged(labels) }) : say("ships.state_first");
}

async function file() {
  // They may change anything, even what is needed.
  if (work.hasNewLines) return redraft();
  if (unanswered().length) return refuse([stillNeeded()], unanswered());
  if (!hasVessel(work)) return work.members.length && redraft();
  if (!isName(work.name)) throw new Mistyped(FLEET_NAME, say("ships.bad_name"));
  work.typedName = work.name;
  requireWhole(work);
  if (await redraft()) {
    if (work.draft.ready) tell(say("ships.read_anew"));
    else if (!work.draft.source && work.draft.to_state.some(({ urgent }) => urgent))
      refuse([stillNeeded()], unanswered());
    return;
  }
  const vessel = work.vessel();
  tell(say("ships.filing"));
  await loadFleet();
  const { rival } = work;
  if (rival && work.replacing?.name !== rival.name) return askToReplace("ships.not_replaced");
  const name = rival?.name ?? work.name;
  try {
    await putVessel(name, vessel, work.members, rival && work.replacing.version);
  } catch (error) {
    if (error.body?.status !== 412) throw error;
    await loadFleet();
    return askToReplace("ships.changed_since");
  }
  Object.assign(work, { isFiled: true, replacing: undefined, typedName: name });
  await loadFleet();
  announce(name);
  if (dialog.open) await check(name, true);
  else work = new Work();
}

function askToReplace(reason) {
  work.replacing = undefined;
  showDraft();
  refuse([say(reason, { name: work.name })], [controlOf(REPLACE)]);
}

async function check(name, isAdded = false) {
  const heading = say(isAdded ? "ships.added" : "ships.check", { name });
  const goBack = () => {
    work.isFiled = false;
    showDraft();
  };
  const buttons = [
    isAdded && button(say("ships.back"), goBack),
    button(say("ships.save_check"), () => inTurn(() => saveCheck(name))),
    button(say("ships.done"), () => dialog.close(), { class: "primary" }),
  ];
  show("check", heading, [], buttons);
  tell(say("ships.checking"));
  show("check", heading, checkOf(JSON.parse(await getCheck(name))), buttons);
}

async function saveCheck(name) {
  tell(say("ships.checking"));
  const file = say("ships.check_file", { name });
  saveFile(file, await getCheck(name, "text/html"), "text/html");
  tell(say("ships.saved", { file }));
}
