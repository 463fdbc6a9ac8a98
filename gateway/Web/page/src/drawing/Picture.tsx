import { h } from "preact";
import { type Graph, type Hit, isChemical, numberOf, type Structure } from "../api/messages";
import { plural } from "../shell/words";
import { anchorsOf } from "./anchors";
import { depict } from "./depiction";
import { diagram } from "./diagram";
import type { Drawing } from "./drawing";
import { keyOf, type Mark, type Marks } from "./marks";
import type { Anchors } from "./orientation";
import { sketchedAnchors } from "./sketch";

/** A larger structure would take seconds to lay out, and be a blur. */
const MOST_VERTICES = 400;
const MOST_EDGES = 2000;

/** The least part of the plane that a picture shows, so that a small structure is not blown up. */
const LEAST_VIEW = { width: 170, height: 125 };

const drawings = new WeakMap<Structure, Drawing>();

const isTooLarge = ({ vertices, edges }: Graph): boolean => vertices.length > MOST_VERTICES || edges.length > MOST_EDGES;

function draw(structure: Structure, anchors: Anchors): Drawing {
  try {
    return isChemical(structure) ? depict(structure, anchors) : diagram(structure.graph, anchors);
  } catch {
    return diagram(structure.graph, anchors);
  }
}

/** Each reply brings its own objects, so a record's drawing never outlives the query that it was turned to. */
function drawingOf(structure: Structure, like?: Props["like"]): Drawing {
  const anchors = () =>
    like && !isTooLarge(like.query.graph)
      ? anchorsOf(like.hit, like.query.graph, drawingOf(like.query).places)
      : (sketchedAnchors(structure) ?? []);
  const drawing = drawings.get(structure) ?? draw(structure, anchors());
  drawings.set(structure, drawing);
  return drawing;
}

function viewBox({ least, most, halo }: Drawing): string {
  const width = Math.max(LEAST_VIEW.width, most.x - least.x + 3 * halo);
  const height = Math.max(LEAST_VIEW.height, most.y - least.y + 3 * halo);
  return `${(least.x + most.x - width) / 2} ${(least.y + most.y - height) / 2} ${width} ${height}`;
}

interface Props {
  structure: Structure;
  /** What a screen reader says of it. */
  name: string;
  marks?: Marks;
  numbered?: boolean;
  /** For a hit: the query, to whose orientation it is turned. */
  like?: { hit: Hit; query: Structure };
}

export function Picture({ structure, name, marks, numbered, like }: Props) {
  const { graph } = structure;
  if (isTooLarge(graph)) {
    const size = `${plural(graph.vertices.length, "vertex", "vertices")} and ${plural(graph.edges.length, "edge")}`;
    return <span class="picture blank">Too large to draw: {size}</span>;
  }

  const drawing = drawingOf(structure, like);
  return (
    <svg class="picture" viewBox={viewBox(drawing)} role="img" aria-label={name}>
      {marks && <Highlights graph={graph} drawing={drawing} marks={marks} />}
      {drawing.shapes.map(({ tag, attributes, text }) => h(tag, attributes, text))}
      {numbered && <Numbers graph={graph} drawing={drawing} />}
    </svg>
  );
}

/** Differences lie over the matched part, so that a changed bond is not hidden by its two atoms. */
function Highlights({ graph, drawing: { places, halo }, marks }: { graph: Graph; drawing: Drawing; marks: Marks }) {
  const layer = (isWanted: (mark: Mark) => boolean, width: number) => (
    <g class="highlights" stroke-width={width}>
      {graph.edges.map(({ source, target }) => {
        const key = keyOf([numberOf(graph, source), numberOf(graph, target)]);
        const [from, to, mark] = [places[source], places[target], marks.get(key)];
        return (
          from && to && mark && isWanted(mark) && <line key={key} class={mark} x1={from.x} y1={from.y} x2={to.x} y2={to.y} />
        );
      })}
      {places.map((place, index) => {
        const [number, mark] = [numberOf(graph, index), marks.get(numberOf(graph, index))];
        return (
          place &&
          mark &&
          isWanted(mark) && <circle key={number} class={mark} data-number={number} cx={place.x} cy={place.y} r={halo} />
        );
      })}
    </g>
  );
  return (
    <>
      {layer((mark) => mark === "matched", 11)}
      {layer((mark) => mark !== "matched", 8)}
    </>
  );
}

/** The direction from a vertex that is furthest from all of its edges. */
function freeAngle(vertex: number, graph: Graph, places: Drawing["places"]): number {
  const angles = graph.edges
    .flatMap(({ source, target }) => (source === vertex ? [target] : target === vertex ? [source] : []))
    .map((other) =>
      Math.atan2((places[other]?.y ?? 0) - (places[vertex]?.y ?? 0), (places[other]?.x ?? 0) - (places[vertex]?.x ?? 0)),
    )
    .sort((one, other) => one - other);

  // Beyond the end of a chain stand its hydrogens.
  if (angles.length < 2) return (angles[0] ?? 0) + Math.PI / 2;
  const gaps = angles.map((angle, index) => ({ angle, width: (angles[index + 1] ?? Math.min(...angles) + 2 * Math.PI) - angle }));
  const widest = gaps.reduce((best, gap) => (gap.width > best.width ? gap : best));
  return widest.angle + widest.width / 2;
}

function Numbers({ graph, drawing: { places, halo } }: { graph: Graph; drawing: Drawing }) {
  return (
    <g class="numbers">
      {places.map((place, index) => {
        const [number, angle] = [numberOf(graph, index), freeAngle(index, graph, places)];
        return (
          place && (
            <text key={number} x={place.x + (halo + 2) * Math.cos(angle)} y={place.y + (halo + 2) * Math.sin(angle)}>
              {number}
            </text>
          )
        );
      })}
    </g>
  );
}
