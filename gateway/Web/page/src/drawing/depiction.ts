import type { Structure } from "../api/messages";
import type { Drawing, Point, Shape } from "./drawing";
import { toMolecule, withoutAtomTests } from "./molecule";
import { type Anchors, orient } from "./orientation";

/** So large that no molecule is shrunk to fit: every bond has OpenChemLib's standard length, which is 24. */
const CANVAS = 8000;

const ATTRIBUTES = /^(x|y|x1|y1|x2|y2|cx|cy|r|points|fill|stroke|stroke-width|stroke-dasharray|font-size)$/;

/** Platinum, sulfur, fluorine, chlorine and wedges, whose usual colours are too pale on a highlight, or too loud. */
const COLOURS = new Map([
  ["rgb(208,208,224)", "#5d6b6e"],
  ["rgb(205,205,38)", "#947600"],
  ["rgb(144,224,80)", "#2b8a1e"],
  ["rgb(31,240,31)", "#15831f"],
  ["rgb(255,13,13)", "#d81b1b"],
  ["rgb(160,0,0)", "#000"],
]);

/** A structural formula. */
export function depict(structure: Structure, anchors: Anchors): Drawing {
  const read = toMolecule(structure);
  const molecule = structure.format === "FORMAT_SMARTS" ? withoutAtomTests(read, structure.graph) : read;
  orient(molecule, anchors);
  const markup = molecule.toSVG(CANVAS, CANVAS, "m", {
    autoCrop: true,
    autoCropMargin: 0,
    suppressChiralText: true,
    suppressCIPParity: true,
    suppressESR: true,
    noStereoProblem: true,
    noColorOnESRAndCIP: true,
  });

  // The content security policy would report the style sheet even in a document that is never shown.
  const svg = new DOMParser().parseFromString(markup.replace(/<style>.*?<\/style>/s, ""), "image/svg+xml").documentElement;
  const places: (Point | undefined)[] = [];
  for (const target of svg.querySelectorAll("circle.event")) {
    const vertex = molecule.getAtomMapNo(Number(target.id.split(":").at(-1))) - 1;
    if (vertex >= 0) places[vertex] = { x: Number(target.getAttribute("cx")), y: Number(target.getAttribute("cy")) };
  }

  const [x = 0, y = 0, width = 0, height = 0] = (svg.getAttribute("viewBox") ?? "").split(" ").map(Number);
  const shapes = Array.from(svg.querySelectorAll(":is(line, polygon, circle, text):not(.event)"), toShape);
  return { places, shapes, least: { x, y }, most: { x: x + width, y: y + height }, halo: 8 };
}

function toShape(element: Element): Shape {
  const kept = Array.from(element.attributes).filter(({ name }) => ATTRIBUTES.test(name));
  return {
    tag: element.tagName as Shape["tag"],
    attributes: Object.fromEntries(kept.map(({ name, value }) => [name, COLOURS.get(value) ?? value])),
    text: element.textContent ?? undefined,
  };
}
