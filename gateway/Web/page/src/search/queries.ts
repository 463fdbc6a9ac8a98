import { call, postJson } from "../api/client";
import type { Collection, Graph, StoredRecord, Structure } from "../api/messages";
import type { Family } from "./families";
import { queryOf } from "./request";
import { blankSearch, type Search } from "./search";

const PIECE_VERTICES = 4;
const ALERTS_EXAMPLE = { name: "the patterns in chloramphenicol", query: "OCC(NC(=O)C(Cl)Cl)C(O)c1ccc(cc1)[N+](=O)[O-]" };

/** The query as the server reads it, with the vertex numbers that mappings use. */
export async function readQuery(search: Search, signal: AbortSignal): Promise<Structure> {
  if (search.as !== "record") return postJson("page/query", queryOf(search), signal);
  return (await call<{ record: StoredRecord }>("GetRecord", { collection: search.collection, id: search.query }, signal)).record;
}

/** A record's SMILES can be edited, so it serves better than the record's id. */
export const startingFrom = (record: StoredRecord): Partial<Search> =>
  record.format === "FORMAT_SMILES" ? { query: record.text, as: "" } : { query: record.id, as: "record" };

export function exampleName(family: Family, collection: Collection): string {
  if (collection.kind === "COLLECTION_KIND_GRAPHS")
    return family.kind === "subgraph" ? "a piece of the first graph" : "the first graph";
  return collection.kind === "COLLECTION_KIND_PATTERNS" ? ALERTS_EXAMPLE.name : family.example.name;
}

/** Plain graphs may have any labels, so their examples come from the collection itself. */
export async function exampleOf(family: Family, collection: Collection): Promise<Search> {
  const search = { ...blankSearch, collection: collection.name, kind: family.kind };
  if (collection.kind === "COLLECTION_KIND_PATTERNS") return { ...search, query: ALERTS_EXAMPLE.query };
  if (collection.kind !== "COLLECTION_KIND_GRAPHS") return { ...search, ...family.example.search };
  const [first] = (await call<{ records: StoredRecord[] }>("ListRecords", { collection: collection.name, pageSize: 1 })).records;
  if (!first) return search;
  if (family.kind === "subgraph") return { ...search, query: pieceOf(first.graph) };
  return { ...search, ...startingFrom(first), within: family.kind === "supergraph" ? "" : "2" };
}

/** A few connected vertices, as gSpan text or, if a label is more than a plain word, as JSON. */
function pieceOf(graph: Graph): string {
  const chosen = [graph.edges[0]?.source ?? 0];
  while (chosen.length < PIECE_VERTICES) {
    const out = graph.edges.find(({ source, target }) => chosen.includes(source) !== chosen.includes(target));
    if (!out) break;
    chosen.push(chosen.includes(out.source) ? out.target : out.source);
  }

  const vertices = chosen.map((vertex) => ({ label: graph.vertices[vertex]?.label ?? "" }));
  const edges = graph.edges
    .map(({ source, target, label }) => ({ source: chosen.indexOf(source), target: chosen.indexOf(target), label }))
    .filter(({ source, target }) => source >= 0 && target >= 0);
  if (![...vertices, ...edges].every(({ label }) => /^[\w-]*$/.test(label))) return JSON.stringify({ vertices, edges });
  return [
    "t # piece",
    ...vertices.map(({ label }, index) => `v ${index} ${label || '""'}`),
    ...edges.map(({ source, target, label }) => `e ${source} ${target} ${label}`.trim()),
  ].join("\n");
}
