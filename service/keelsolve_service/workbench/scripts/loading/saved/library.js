// The dialog of her conditions: to open, copy, delete, compare, export and import them.

import { Refusal } from "../../api.js";
import { button, byId, element } from "../../dom.js";
import { language, say } from "../../language.js";
import { Unreadable } from "../model/reading.js";
import { screen } from "../model/screen.js";
import { conditionOf, store } from "../model/store.js";
import { beginCondition, openRecord, shipReader } from "../opening.js";
import { built } from "../patching.js";
import { MOST_COMPARED, comparison } from "./comparison.js";
import { conditionsIn, exportConditions, nameOf, problemsIn } from "./files.js";

const dialog = byId("library");
const ticked = new Set();

const hers = () => store.records.filter((record) => conditionOf(record).vessel === screen.ship?.name);
const tell = (...parts) => byId("library-remark").replaceChildren(...parts);
const remark = (...parts) => tell(element("p", { class: "warning note" }, parts));

/** Those that are ticked, or else all; the earliest first. */
function chosen() {
  const some = hers().filter(({ id }) => ticked.has(id));
  return (some.length ? some : hers()).reverse().map(conditionOf);
}

async function attempt(work) {
  tell();
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Unreadable || error instanceof Refusal)) throw error;
    tell(element("p", { class: "error" }, error.message));
  }
}

function remove(record) {
  const wasOpen = record.id === store.open.id;
  store.remove(record);
  if (wasOpen) beginCondition();
  const undo = button(say("loading.undo"), () => {
    store.restore(record);
    if (wasOpen) openRecord(record);
    tell();
    byId("library-new").focus();
  });
  remark(say("saved.deleted", { name: nameOf(conditionOf(record)) }), " ", undo);
  undo.focus();
}

function open(record, asSaved) {
  dialog.close();
  openRecord(record);
  // As an edit, so that Undo brings the changes back.
  if (asSaved) store.edit(() => record.saved);
}

function recordRow(record) {
  const condition = conditionOf(record);
  const name = nameOf(condition);
  const action = (key, act) =>
    button(say(`saved.${key}`), act, { "aria-label": `${say(`saved.${key}`)}: ${name}`, id: `${key} ${record.id}` });
  const onchange = ({ target }) => ticked[target.checked ? "add" : "delete"](record.id);
  const notes = [
    record.id === store.open.id && say("saved.is_open"),
    record.saved && record.saved.name !== condition.name && say("saved.saved_as", { name: record.saved.name }),
    record.working && say(record.saved ? "loading.changed" : "loading.never_saved"),
    new Date(record.at).toLocaleString(language.code === "en" ? "en-GB" : language.code, {
      dateStyle: "medium",
      timeStyle: "short",
    }),
  ];
  const title = element(
    "span",
    {},
    element("strong", {}, name),
    element("small", {}, notes.filter(Boolean).join(" · ")),
  );
  const actions = [
    record.saved && record.working && action("revert", () => open(record, true)),
    action("open", () => open(record)),
    action("copy", () => store.add({ ...condition, name: say("saved.copy_of", { name }) })),
    action("delete", () => remove(record)),
  ];
  const tick = element("input", { type: "checkbox", checked: ticked.has(record.id), onchange });
  return element("li", {}, element("label", {}, tick, title), element("div", { class: "actions" }, actions));
}

function showList() {
  if (!dialog.open) return;
  const [records, focused] = [hers(), document.activeElement.id];
  byId("records").replaceChildren(
    ...(records.length ? records.map(recordRow) : [element("li", { class: "hint" }, say("saved.none"))]),
  );
  byId("comparison").replaceChildren();
  for (const id of ["library-new", "library-compare", "library-export"]) byId(id).disabled = !screen.ship;
  byId(focused)?.focus();
}

async function compare() {
  const conditions = chosen();
  if (conditions.length < 2 || conditions.length > MOST_COMPARED)
    throw new Unreadable(say("saved.tick_some", { most: MOST_COMPARED }));
  const table = built(await comparison(screen.ship, conditions));
  byId("comparison").replaceChildren(table);
  table.focus({ preventScroll: true });
}

function exportChosen() {
  if (!chosen().length) throw new Unreadable(say("saved.none"));
  exportConditions(screen.ship, chosen());
}

function openDialog() {
  if (!dialog.open) dialog.showModal();
  showList();
}

/** All of the files are read before any is stored, so that a refusal changes nothing. */
async function importFiles(files) {
  const [conditions, shipNamed] = [[], shipReader()];
  for (const file of files) {
    try {
      conditions.push(...(await conditionsIn(file, shipNamed)));
    } catch (error) {
      throw error instanceof Unreadable ? new Unreadable(`${file.name}: ${error.message}`) : error;
    }
  }
  await openRecord(conditions.map((condition) => store.add(condition))[0]);
  showList();
  remark(say("saved.imported", { count: conditions.length }));
}

/** False, having done nothing, unless each is a file of problems. */
export async function takeDropped(files) {
  const isOfProblems = (file) =>
    /\.(nd)?jsonl?$/i.test(file.name) &&
    problemsIn(file).then(
      () => true,
      () => false,
    );
  if (!files.length || !(await Promise.all(files.map(isOfProblems))).every(Boolean)) return false;
  openDialog();
  await attempt(() => importFiles(files));
  return true;
}

export function startLibrary() {
  const picker = byId("library-file");
  const commands = {
    conditions: openDialog,
    "library-close": () => dialog.close(),
    "library-new": () => {
      beginCondition();
      dialog.close();
    },
    "library-compare": compare,
    "library-export": exportChosen,
    "library-import": () => picker.click(),
  };
  for (const [id, command] of Object.entries(commands)) byId(id).addEventListener("click", () => attempt(command));
  picker.addEventListener("change", async () => {
    if (picker.files.length) await attempt(() => importFiles([...picker.files]));
    picker.value = "";
  });
  store.onChange(showList);
}
