// What a problem may hold, from the service's own contract: a key that the service gains is in the form at once.

import { isObject } from "./json.js";

let components = {};

export function useContract(contract) {
  components = contract.components.schemas;
}

export const schemaNamed = (name) => components[name];

/** The forms that a value may take, but null. */
export function shapesOf(schema) {
  if (!schema || schema.type === "null") return [];
  if (schema.$ref) return [components[schema.$ref.split("/").at(-1)]];
  return (schema.anyOf ?? schema.oneOf)?.flatMap(shapesOf) ?? [schema];
}

/** The `type` that tells a hull or a change from the others. An opening's is an ordinary choice. */
export const tagOf = (shape) => (shape.required?.includes("type") ? shape.properties.type.enum[0] : undefined);
export const defaultOf = (schema) => schema.description?.match(/Default: `"?(.*?)"?`/)?.[1];
export const isScalar = (shape) => !["object", "array"].includes(shape.type);
export const isTable = (shape) => Boolean(shape.properties?.rows);
export const takes = (shapes, type) => shapes.some((shape) => shape.type === type);
export const memberSchema = (shape, key) =>
  shape.properties ? Object.hasOwn(shape.properties, key) && shape.properties[key] : shape.additionalProperties;

/** The shape that this value has, if any does. */
export function shapeFor(value, shapes) {
  if (value === null) return undefined;
  return shapes.find((shape) => {
    if (Array.isArray(value)) return shape.type === "array";
    if (isObject(value)) return shape.type === "object" && (!tagOf(shape) || tagOf(shape) === value.type);
    if (shape.enum) return shape.enum.includes(value);
    return shape.type === typeof value || (shape.type === "number" && typeof value === "string");
  });
}

/** Each text that stands where a number could. */
export function* valueTexts(value, schema) {
  const shapes = shapesOf(schema);
  const shape = shapeFor(value, shapes);
  if (!shape || isTable(shape) || shape.title === "Unknown") return;
  if (typeof value === "string" && takes(shapes, "number") && takes(shapes, "string")) yield value;
  if (isScalar(shape)) return;
  for (const [key, member] of Object.entries(value)) yield* valueTexts(member, shape.items ?? memberSchema(shape, key));
}
