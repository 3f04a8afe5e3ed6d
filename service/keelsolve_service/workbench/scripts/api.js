// Every call to the service.

import { isObject } from "./json.js";
import { say } from "./language.js";
import { keep, recall } from "./storage.js";

const NDJSON = "application/x-ndjson";

/** A problem detail, or a failure to get one. */
export class Refusal extends Error {
  constructor(body) {
    super(body.detail);
    this.body = body;
    this.pointer = body.pointer ?? "";
  }
}

export const access = Object.assign(new EventTarget(), {
  key: recall("sessionStorage", "key") ?? "",
  needsKey: false,
  useKey(key) {
    this.key = key;
    keep("sessionStorage", "key", key);
  },
});

export async function call(path, { accept = "application/json", type, headers: more, onResponse, ...request } = {}) {
  const headers = { accept, ...more, ...(type && { "content-type": type }), ...(access.key && { "x-api-key": access.key }) };
  let response, text;
  try {
    response = await fetch(path, { method: request.body === undefined ? "GET" : "POST", headers, ...request });
    text = await response.text();
  } catch (error) {
    if (request.signal?.aborted) throw error;
    throw new Refusal({ detail: say("service.silent") });
  }
  onResponse?.(response);
  if (response.ok) return text;
  if (response.status === 401) {
    access.needsKey = true;
    access.dispatchEvent(new Event("refused"));
  }
  const explained = response.headers.get("content-type")?.startsWith("application/problem+json");
  throw new Refusal(explained ? JSON.parse(text) : { detail: say("service.status", { status: response.status }) });
}

/** A ship's network may answer with its own page, or cut an answer short. */
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal({ detail: say("service.silent") });
  }
}

export const callForJson = async (path, request) => parsed(await call(path, request));

export const getContract = () => callForJson("/openapi.json");
export const getExamples = () => callForJson("/workbench/examples.json");
export const getWords = (language) => callForJson(`/workbench/words/${language}.json`);
export const getFleet = () => callForJson("/v1/vessels");
export const vesselPath = (name) => `/v1/vessels/${encodeURIComponent(name)}`;
export const getVessel = (name) => callForJson(vesselPath(name));

/** Her JSON as text, and the tag that changes when she is replaced. */
export async function getFiled(name, method = "GET") {
  let version;
  const text = await call(vesselPath(name), { method, onResponse: ({ headers }) => (version = headers.get("etag")) });
  return { text, version };
}

/** A batch of one, where a mistyped value is an ordinary answer and not a failed request for the browser to log. */
export async function getSolution(body, signal) {
  const problem = JSON.parse(body);
  const { report = {} } = problem;
  if (isObject(report)) problem.report = { ...report, working: report.working ?? true };
  let lines;
  try {
    lines = await call("/v1/batch", { accept: NDJSON, type: NDJSON, body: JSON.stringify(problem), signal });
  } catch (error) {
    // A service with no room for a batch may still have room for a problem.
    if (error.body?.status !== 503) throw error;
    return callForJson("/v1/solve", { type: "application/json", body, signal });
  }
  const { solution, error } = parsed(lines.split("\n")[0]);
  if (!solution) throw new Refusal(error ?? { detail: say("service.silent") });
  return solution;
}

export const getReport = (body, signal) =>
  call("/v1/solve", { accept: "text/html", type: "application/json", body, signal });

export const readTable = (kind, query, body, signal) =>
  callForJson(`/v1/tables/${kind}?${new URLSearchParams(query)}`, { type: "application/octet-stream", body, signal });
