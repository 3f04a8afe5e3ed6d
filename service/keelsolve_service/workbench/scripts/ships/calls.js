// What adding and checking a ship ask of the service.

import { call, callForJson, getFiled, vesselPath } from "../api.js";
import { isObject } from "../json.js";
import { language } from "../language.js";
import { packed, stored } from "./zip.js";

const ZIP = "application/zip";

export function getDraft(members, settings, source) {
  const query = new URLSearchParams([["language", language.code], ...settings.map((text) => ["set", text])]);
  if (source) query.set("source", source);
  return callForJson(`/v1/import?${query}`, { type: ZIP, body: packed(members) });
}

export const getVersion = async (name) => (await getFiled(name)).version ?? "*";

/** With the files that she names and no others. She replaces only the `version` that is given. */
export function putVessel(name, vessel, members, version) {
  const named = new Set(filesOf(vessel));
  const json = stored("vessel.json", new TextEncoder().encode(JSON.stringify(vessel)));
  const body = packed([json, ...members.filter(({ path }) => named.has(path.toLowerCase()))]);
  const headers = version ? { "if-match": version } : { "if-none-match": "*" };
  return call(vesselPath(name), { method: "PUT", type: ZIP, body, headers });
}

function filesOf(part) {
  if (!isObject(part)) return [];
  if (typeof part.file !== "string") return Object.values(part).flatMap(filesOf);
  return [
    part.file
      .replaceAll("\\", "/")
      .replace(/^(\.\/)+/, "")
      .normalize("NFC")
      .toLowerCase(),
  ];
}

export const getCheck = (name, accept) => call(`${vesselPath(name)}/check?language=${language.code}`, { accept });
