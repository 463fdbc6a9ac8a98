import { type Graph, type Hit, numberOf } from "../api/messages";
import type { Drawing } from "./drawing";
import type { Anchors } from "./orientation";

const MAX_RADIUS = 3;

/** For each vertex of a hit, the place of its counterpart in the query's picture. */
export function anchorsOf(hit: Hit, query: Graph, places: Drawing["places"]): Anchors {
  const record = hit.record.graph;
  if (hit.coverage) return byEnvironment(record, query).map((counterpart) => places[counterpart ?? -1]);
  const placeOf = new Map(query.vertices.map((_, index) => [numberOf(query, index), places[index]]));
  const anchors = new Map(hit.mapping.map((pair) => [pair.record, placeOf.get(pair.query)]));
  return record.vertices.map((_, index) => anchors.get(numberOf(record, index)));
}

/**
 * Fingerprints give no mapping. So two vertices are paired if they have the same environment, and no other vertex in either
 * graph has it. A pairing by a wider environment overrules one by a narrower.
 */
function byEnvironment(record: Graph, query: Graph): (number | undefined)[] {
  const codes = new Map<string, number>();
  const codeOf = (text: string) => codes.get(text) ?? codes.set(text, codes.size).size - 1;
  const widened = (graph: Graph, labels: number[]) => {
    const around = labels.map((): string[] => []);
    for (const { source, target, label } of graph.edges) {
      around[source]?.push(`${label} ${labels[target]}`);
      around[target]?.push(`${label} ${labels[source]}`);
    }
    return around.map((neighbours, vertex) => codeOf(`${labels[vertex]}(${neighbours.sort()})`));
  };
  const onlyOne = (labels: number[], label: number) =>
    labels.includes(label) && labels.indexOf(label) === labels.lastIndexOf(label);

  const counterparts = record.vertices.map((): number | undefined => undefined);
  let [ours = [], theirs = []] = [record, query].map(({ vertices }) => vertices.map(({ label }) => codeOf(label)));
  for (let radius = 1; radius <= MAX_RADIUS; radius++) {
    [ours, theirs] = [widened(record, ours), widened(query, theirs)];
    for (const [vertex, label] of ours.entries()) {
      if (onlyOne(ours, label) && onlyOne(theirs, label)) counterparts[vertex] = theirs.indexOf(label);
    }
  }
  return counterparts;
}
