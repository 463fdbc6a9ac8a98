import type { Collection, Int64, Value } from "../api/messages";

export const whole = (count: number | Int64): string => Number(count).toLocaleString("en");

export const plural = (count: number | Int64, one: string, many = `${one}s`): string =>
  `${whole(count)} ${Number(count) === 1 ? one : many}`;

export const rounded = (value: number): string => String(Number(value.toPrecision(4)));

export const duration = (microseconds: number): string =>
  microseconds < 999_500
    ? `${Number((microseconds / 1e3).toPrecision(3))} ms`
    : `${Number((microseconds / 1e6).toPrecision(3))} s`;

export const valueText = (value: Value): string => String(value.text ?? value.number ?? value.flag);

export const capitalised = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}`;

/** The server's messages start in lower case, since a command line puts "error: " before them. */
export const sentence = (message: string): string => `${capitalised(message)}${/[.?!]$/.test(message) ? "" : "."}`;

const NOUNS = {
  COLLECTION_KIND_UNSPECIFIED: "record",
  COLLECTION_KIND_GRAPHS: "graph",
  COLLECTION_KIND_MOLECULES: "molecule",
  COLLECTION_KIND_PATTERNS: "pattern",
};

export const contents = (collection: Collection): string => plural(collection.recordCount, NOUNS[collection.kind]);

/** What the parts of a collection's records are called. */
export const partsOf = (collection: Collection) =>
  collection.kind === "COLLECTION_KIND_GRAPHS"
    ? { vertex: "vertex", vertices: "vertices", edge: "edge", edges: "edges" }
    : { vertex: "atom", vertices: "atoms", edge: "bond", edges: "bonds" };

export type Parts = ReturnType<typeof partsOf>;
