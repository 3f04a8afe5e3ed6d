// Starts each part, and joins those that need not know of one another.

import { solve, startAnswer, wasRefusedForKey } from "./answer.js";
import { Refusal, access, getContract, getExamples } from "./api.js";
import { byId, notify } from "./dom.js";
import { draft } from "./draft.js";
import { FIRST_EXAMPLE, offerExamples, startExamples } from "./examples.js";
import { startExporting } from "./exporting.js";
import { loadFleet } from "./fleet.js";
import { startForm } from "./form/form.js";
import { redraw } from "./form/places.js";
import { startJsonEditor } from "./json-editor.js";
import { language } from "./language.js";
import { useContract } from "./schema.js";
import { readFile, startTableReader } from "./table-reader.js";
import { startTabs } from "./tabs.js";

/** False if the key was refused. The page works without the fleet. */
async function tryFleet() {
  try {
    await loadFleet();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.body.status === 401) return false;
    notify(`The fleet could not be listed. ${error.message}`);
  }
  return true;
}

function startKeyForm(examples) {
  const form = byId("key-form");
  access.addEventListener("refused", () => {
    byId("key-reason").textContent = access.key ? "That API key is not known." : "This service needs an API key.";
    form.hidden = false;
    byId("key").focus();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    access.useKey(byId("key").value.trim());
    if (!(await tryFleet())) return;
    form.hidden = true;
    offerExamples(examples);
    redraw();
    byId("solve").focus();
    readFile();
    if (wasRefusedForKey()) solve();
  });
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

async function start() {
  startTabs(byId("editor-tabs"));
  startTabs(byId("answer-tabs"));
  const [contract, examples] = await Promise.all([getContract(), getExamples(), language.start()]);
  useContract(contract);
  startKeyForm(examples);
  await tryFleet();
  // The form listens first: the answer marks the fields that it draws.
  startForm();
  startJsonEditor();
  startExamples();
  startAnswer();
  startExporting();
  startTableReader();
  startCommands();
  draft.start(examples[FIRST_EXAMPLE]);
  offerExamples(examples);
  byId("solve").disabled = false;
}

start().catch((error) => {
  notify(`The workbench could not start. ${error.message}`);
  if (!(error instanceof Refusal)) throw error;
});
