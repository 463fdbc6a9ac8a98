import { type Difference, type Graph, type Hit, type Int64, numberOf } from "../api/messages";

export type Mark = "matched" | "changed" | "inserted" | "deleted";

/** The highlights of one picture, under the keys of vertices and edges. */
export type Marks = Map<string, Mark>;

/** The key of a vertex, given its number, or of an edge, given those of its ends. */
export const keyOf = (numbers: Int64[]): string => numbers.toSorted().join(" ");

export const markOf = ({ kind }: Difference): Mark =>
  kind === "DIFFERENCE_KIND_INSERTED" ? "inserted" : kind === "DIFFERENCE_KIND_DELETED" ? "deleted" : "changed";

const endsOf = (graph: Graph): Int64[][] =>
  graph.edges.map(({ source, target }) => [numberOf(graph, source), numberOf(graph, target)]);

/** The vertices that shared fingerprint bits cover, and the edges between them. */
function covered(graph: Graph, vertices: Int64[]): Marks {
  const marks: Marks = new Map(vertices.map((vertex) => [vertex, "matched"]));
  for (const ends of endsOf(graph)) if (ends.every((end) => marks.has(end))) marks.set(keyOf(ends), "matched");
  return marks;
}

/** What to highlight on the query and on the record. An edge is matched if both have it and no difference names it. */
export function marksOf(hit: Hit, queryGraph: Graph): { query: Marks; record: Marks } {
  if (hit.coverage)
    return {
      query: covered(queryGraph, hit.coverage.queryVertices),
      record: covered(hit.record.graph, hit.coverage.recordVertices),
    };
  const query: Marks = new Map(hit.mapping.map((pair) => [pair.query, "matched"]));
  const record: Marks = new Map(hit.mapping.map((pair) => [pair.record, "matched"]));
  for (const difference of hit.differences) {
    if (difference.queryVertices.length > 0) query.set(keyOf(difference.queryVertices), markOf(difference));
    if (difference.recordVertices.length > 0) record.set(keyOf(difference.recordVertices), markOf(difference));
  }

  const images = new Map(hit.mapping.map((pair) => [pair.query, pair.record]));
  const recordEdges = new Set(endsOf(hit.record.graph).map(keyOf));
  for (const ends of endsOf(queryGraph)) {
    const [edge, image] = [keyOf(ends), keyOf(ends.map((end) => images.get(end) ?? "none"))];
    if (!recordEdges.has(image) || query.has(edge) || record.has(image)) continue;
    query.set(edge, "matched");
    record.set(image, "matched");
  }
  return { query, record };
}
