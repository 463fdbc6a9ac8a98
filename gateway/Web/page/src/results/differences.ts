import type { Difference, Hit } from "../api/messages";
import { type Mark, markOf } from "../drawing/marks";
import { type Parts, rounded } from "../shell/words";

const BONDS = new Map([
  ["1", "single"],
  ["2", "double"],
  ["3", "triple"],
  ["4", "aromatic"],
]);

export const MARK_WORDS: Record<Mark, string> = {
  matched: "matched",
  changed: "changed",
  inserted: "only in the hit",
  deleted: "only in the query",
};

const distanceOf = ({ distance = 0, lowerBound }: Hit): string =>
  lowerBound === undefined ? rounded(distance) : `${rounded(lowerBound)} to ${rounded(distance)}`;

/** What a hit is ranked by. */
export const scoreName = (hit: Hit): string => (hit.coverage ? "similarity" : "distance");

export const scoreValue = (hit: Hit): string => (hit.coverage ? (hit.similarity ?? 0).toFixed(3) : distanceOf(hit));

/** Such as "similarity 0.625" or "distance 2". */
export const scoreOf = (hit: Hit): string => `${scoreName(hit)} ${scoreValue(hit)}`;

/** How many differences of each kind a hit has. */
export function tally(hit: Hit): [Mark, number][] {
  const counts = new Map<Mark, number>();
  for (const mark of hit.differences.map(markOf)) counts.set(mark, (counts.get(mark) ?? 0) + 1);
  return Array.from(counts).sort();
}

/** Such as "atom 3: C → N". The numbers are the record's, unless only the query has the element. */
export function describe(difference: Difference, parts: Parts): string {
  const mark = markOf(difference);
  const numbers = mark === "deleted" ? difference.queryVertices : difference.recordVertices;
  const isEdge = numbers.length > 1;
  const name = (label: string) => (isEdge && parts.edge === "bond" && BONDS.get(label)) || label || "no label";
  const [before, after] = [name(difference.queryLabel), name(difference.recordLabel)];
  const place = `${isEdge ? parts.edge : parts.vertex} ${numbers.join("–")}`;
  if (mark !== "changed") return `${place} (${mark === "deleted" ? before : after}) is ${MARK_WORDS[mark]}`;
  const change = before === after ? "another weight" : `${before} → ${after}`;
  return `${place}: ${change}${difference.cost === 1 ? "" : `, costing ${rounded(difference.cost)}`}`;
}
