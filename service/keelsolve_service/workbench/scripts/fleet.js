// The vessels that the service was started with.

import { getFleet, getVessel } from "./api.js";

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

export async function vesselAsFiled(name) {
  if (!filed.has(name)) {
    filed.set(name, await getVessel(name));
    fleetEvents.dispatchEvent(new Event("filed"));
  }
  return filed.get(name);
}
