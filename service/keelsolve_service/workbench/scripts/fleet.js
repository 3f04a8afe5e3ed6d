// The vessels that the service was started with.

import { getFleet, getVessel } from "./api.js";

export const fleet = { vessels: [], broken: [], writable: false };
const filed = new Map();

export const listed = (name) => fleet.vessels.find((vessel) => vessel.name === name);

export async function loadFleet() {
  Object.assign(fleet, await getFleet());
  filed.clear();
}

export async function vesselAsFiled(name) {
  if (!filed.has(name)) filed.set(name, await getVessel(name));
  return filed.get(name);
}
