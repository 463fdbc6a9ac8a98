import type { Edge, Graph, Vertex } from "../api/messages";
import type { Drawing, Point, Shape } from "./drawing";
import { layOut } from "./layout";
import { type Anchors, bestTurn } from "./orientation";

const RADIUS = 11;
const MOST_LABELLED_EDGES = 60;
const LONGEST_LABEL = 10;

/** A node-link diagram. */
export function diagram(graph: Graph, anchors: Anchors): Drawing {
  const laidOut = layOut(graph);
  const turn = bestTurn(laidOut, anchors);
  const places = turn ? laidOut.map(turn.apply) : laidOut;
  const at = (vertex: number): Point => places[vertex] ?? { x: 0, y: 0 };
  const labelled = graph.edges.length <= MOST_LABELLED_EDGES ? graph.edges : [];
  const shapes = [
    ...graph.edges.map(({ source, target }) => link(at(source), at(target))),
    ...labelled.flatMap((edge) => linkLabel(edge, at(edge.source), at(edge.target))),
    ...graph.vertices.flatMap((vertex, index) => node(vertex, at(index))),
  ];
  const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
  const reach = Math.max(RADIUS, ...graph.vertices.map(({ label }) => 3 * shorten(label).length));
  return {
    places,
    shapes,
    least: { x: Math.min(...xs) - reach, y: Math.min(...ys) - RADIUS },
    most: { x: Math.max(...xs) + reach, y: Math.max(...ys) + RADIUS },
    halo: RADIUS + 7,
  };
}

function shorten(label: string): string {
  const characters = Array.from(label);
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : label;
}

/** A label has the same hue in every picture, and labels that are spelt alike have unlike ones. */
const hueOf = (label: string): number =>
  Array.from(label).reduce((hue, letter) => (hue * 31 + 137 * letter.charCodeAt(0)) % 360, 0);

const link = (from: Point, to: Point): Shape => ({
  tag: "line",
  attributes: { x1: from.x, y1: from.y, x2: to.x, y2: to.y, class: "link" },
});

/** It stands off the middle, where the diagonals of a complete graph would put several on one spot. */
function linkLabel({ label, weight }: Edge, from: Point, to: Point): Shape[] {
  const text = [shorten(label), weight === undefined ? "" : Number(weight.toPrecision(3))]
    .filter((part) => part !== "")
    .join(": ");
  const share = Math.hypot(to.x - from.x, to.y - from.y) > 70 ? 0.31 : 0.5;
  const place = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
  return text ? [{ tag: "text", attributes: { ...place, class: "link-label" }, text }] : [];
}

function node({ label }: Vertex, { x, y }: Point): Shape[] {
  const [text, hue] = [shorten(label), hueOf(label)];
  return [
    { tag: "circle", attributes: { cx: x, cy: y, r: RADIUS, fill: `hsl(${hue} 60% 93%)`, stroke: `hsl(${hue} 45% 40%)` } },
    { tag: "text", attributes: { x, y, class: "node-label", "font-size": text.length > 2 ? 9 : 12 }, text },
  ];
}
