// Starts each part, and joins those that need not know of one another.

import { solve, startAnswer, wasRefusedForKey } from "./answer.js";
import { Refusal, getContract, getExamples } from "./api.js";
import { byId, notify } from "./dom.js";
import { draft } from "./draft.js";
import { FIRST_EXAMPLE, offerExamples, startExamples } from "./examples.js";
import { startExporting } from "./exporting.js";
import { tryFleet } from "./fleet.js";
import { startForm } from "./form/form.js";
import { redraw } from "./form/places.js";
import { startJsonEditor } from "./json-editor.js";
import { startKeyForm } from "./key-form.js";
import { language, say } from "./language.js";
import { startOwnList } from "./own-list.js";
import { useContract } from "./schema.js";
import { readFile, startTableReader } from "./table-reader.js";
import { startTabs } from "./tabs.js";
import { startViews } from "./views.js";
import { showWelcome } from "./welcome.js";

async function tryKey() {
  if (!(await tryFleet())) return false;
  offerExamples();
  showWelcome();
  redraw();
  byId("solve").focus();
  readFile();
  if (wasRefusedForKey()) solve();
  return true;
}

function startCommands() {
  byId("problem").addEventListener("submit", (event) => {
    event.preventDefault();
    solve();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    byId("problem").requestSubmit();
  });
  byId("undo").addEventListener("click", () => draft.undo());
  draft.onChange(() => (byId("undo").disabled = !draft.canUndo));
}

function startLanguageControl() {
  const select = byId("language");
  function follow() {
    select.value = language.code;
    showWelcome();
  }
  select.addEventListener("change", () => language.choose(select.value));
  language.onChange(follow);
  follow();
}

async function start() {
  startTabs(byId("editor-tabs"));
  startTabs(byId("answer-tabs"));
  const [contract, examples] = await Promise.all([getContract(), getExamples(), language.start()]);
  useContract(contract);
  startKeyForm(tryKey);
  await tryFleet();
  // The form listens first: the answer marks the fields that it draws.
  startForm();
  startJsonEditor();
  startExamples(examples);
  startOwnList();
  startViews();
  startAnswer();
  startExporting();
  startTableReader();
  startCommands();
  startLanguageControl();
  draft.start(examples[FIRST_EXAMPLE]);
  byId("solve").disabled = false;
}

start().catch((error) => {
  notify(say("service.no_start", { reason: error.message }));
  if (!(error instanceof Refusal)) throw error;
});
