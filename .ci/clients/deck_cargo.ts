// The deck cargo, through types that openapi-typescript has generated.
import createClient from "openapi-fetch";
import type { paths } from "./keelsolve.js";

declare const process: { argv: string[] };

const { data, error } = await createClient<paths>({ baseUrl: process.argv[2] }).POST("/v1/solve", {
  body: {
    vessel: { hull: { type: "particulars", km: 5.3 } },
    state: { displacement: 5000, kg: 4.5 },
    changes: [
      { type: "load", mass: 2000, vcg: 3.7 },
      { type: "load", mass: 1000, vcg: 7.5 },
      { type: "load", mass: "x", vcg: 9 },
    ],
    unknowns: { x: {} },
    targets: { gm: { min: 0.3 } },
    objective: { maximize: "x" },
  },
});
if (error) throw new Error(`${error.pointer}: ${error.detail}`);
if (typeof data === "string") throw new Error("A report came in place of JSON.");
console.log(data.unknowns?.x.value);
