// The vessels that the service was started with.

import { Refusal, getFleet, getVessel } from "./api.js";
import { notify } from "./dom.js";
import { say } from "./language.js";

export const fleet = { vessels: [], broken: [], writable: false };
/** It has an event "filed" when the file of a vessel has come. */
export const fleetEvents = new EventTarget();
const filed = new Map();

export const listed = (name) => fleet.vessels.find((vessel) => vessel.name === name);

export const loadingAddress = (vessel) => `/loading?${new URLSearchParams({ vessel })}`;
export const filedNow = (name) => filed.get(name);

export async function loadFleet() {
  Object.assign(fleet, await getFleet());
  filed.clear();
}

/** False if the key was refused. Any other failure is said, and the page goes on without the fleet. */
export async function tryFleet() {
  try {
    await loadFleet();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.body.status === 401) return false;
    notify(say("form.no_fleet", { reason: error.message }));
  }
  return true;
}

export async function vesselAsFiled(name) {
  if (!filed.has(name)) {
    filed.set(name, await getVessel(name));
    fleetEvents.dispatchEvent(new Event("filed"));
  }
  return filed.get(name);
}
