// Starts the loading screen, and redraws its parts whenever a question or an answer changes.

import { Refusal, getContract } from "../api.js";
import { byId, notify } from "../dom.js";
import { fleet, listed, tryFleet } from "../fleet.js";
import { startKeyForm } from "../key-form.js";
import { language, say } from "../language.js";
import { useContract } from "../schema.js";
import { startShips } from "../ships/dialog.js";
import { buildAsking, showAsking, startAsking } from "./finding/asking.js";
import { buildProposal, showProposal, startProposal } from "./finding/proposal.js";
import { screen } from "./model/screen.js";
import { store } from "./model/store.js";
import { openShip, renewShip } from "./opening.js";
import { buildPictures, showPictures, startPictures } from "./results/pictures.js";
import { showReadout } from "./results/readout.js";
import { startLibrary, takeDropped } from "./saved/library.js";
import { startPrinting } from "./saved/printing.js";
import { startCells } from "./sheet/cells.js";
import { startPasting } from "./sheet/pasting.js";
import { buildSheet, showSheet } from "./sheet/sheet.js";
import { showFleet, showToolbar, startToolbar } from "./toolbar.js";
import { startViews } from "./views.js";

let built = {};

function redraw() {
  const { ship } = screen;
  showToolbar();
  if (!ship) return;
  if (built.ship !== ship || built.language !== language.code) {
    for (const build of [buildSheet, buildAsking, buildProposal, buildPictures]) build();
    built = { ship, language: language.code };
  }
  for (const show of [showAsking, showSheet, showProposal, showReadout, showPictures]) show();
}

/** The ship that the address names, or the condition that was last open, or the fleet's only ship. */
async function resume() {
  const named = new URLSearchParams(location.search).get("vessel");
  const only = fleet.vessels.length === 1 && fleet.vessels[0].name;
  const name = [named, store.lastShip, only].find((one) => one && listed(one));
  // A reload should show the ship that is open by then.
  history.replaceState(null, "", location.pathname);
  if (name) await openShip(name, name === store.lastShip ? store.lastOpened : undefined);
  if (named && !listed(named)) notify(say("saved.no_such_ship", { name: named }));
}

/** False if the key was refused. */
async function openFleet() {
  if (!(await tryFleet())) return false;
  showFleet();
  await (screen.ship ? screen.askAgain() : resume());
  return true;
}

async function start() {
  const [contract] = await Promise.all([getContract(), language.start()]);
  useContract(contract);
  store.start();
  for (const part of [
    startViews,
    startToolbar,
    startCells,
    startPasting,
    startAsking,
    startProposal,
    startPictures,
    startLibrary,
    startPrinting,
  ])
    part();
  startShips({ takes: takeDropped, onAdded: (name) => (showFleet(), openShip(name)) });
  startKeyForm(openFleet);
  byId("language").value = language.code;
  byId("language").addEventListener("change", ({ target }) => language.choose(target.value));
  language.onChange(() => (showFleet(), screen.update()));
  store.onChange(() => screen.update());
  screen.onChange(redraw);
  addEventListener("focus", renewShip);
  await openFleet();
}

start().catch((error) => {
  notify(error.message);
  if (!(error instanceof Refusal)) throw error;
});
