// Opening a ship and a condition of hers.

import { Refusal } from "../api.js";
import { notify } from "../dom.js";
import { listed } from "../fleet.js";
import { say } from "../language.js";
import { blankCondition } from "./model/condition.js";
import { screen } from "./model/screen.js";
import { Ship } from "./model/ship.js";
import { conditionOf, store } from "./model/store.js";

let latest;

/** A function that gives a ship of the fleet by her name, and reads each only once. */
export function shipReader() {
  const read = new Map(screen.ship ? [[screen.ship.name, screen.ship]] : []);
  return (name) => (read.has(name) ? read : read.set(name, listed(name) && Ship.load(name))).get(name);
}

export function beginCondition({ name, firstCriteria } = screen.ship) {
  screen.dropBallast();
  store.begin(blankCondition(name, firstCriteria));
}

/** With that record, or else with her latest condition. Her files are read again, as they may have changed. */
export async function openShip(name, record) {
  const mine = (latest = {});
  screen.wait(name);
  try {
    const ship = await Ship.load(name);
    if (latest !== mine) return;
    notify("");
    screen.dropBallast();
    const opened = record ?? store.records.find((one) => conditionOf(one).vessel === name);
    if (opened) store.show(opened);
    else beginCondition(ship);
    screen.use(ship);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (latest !== mine) return;
    screen.wait(undefined);
    notify(`${say("loading.cannot_open", { name })} ${error.message}`);
  }
}

export async function openRecord(record) {
  const { vessel } = conditionOf(record);
  if (vessel !== screen.ship?.name) return openShip(vessel, record);
  screen.dropBallast();
  return store.show(record);
}

/** A screen is left open for days. If she has been replaced or removed meanwhile, its figures are not hers. */
export async function renewShip() {
  const { ship } = screen;
  const isChanged = await ship?.isReplaced().catch((error) => error.body?.status === 404);
  if (!isChanged || ship !== screen.ship) return;
  await openShip(ship.name, store.open);
  if (screen.ship) notify(say("loading.renewed"));
}
