// SMILES has no coordinates, so the last drawing is kept here, for the query and its hits to be turned as the user drew it.
import type { Molecule } from "openchemlib";
import type { Structure } from "../api/messages";
import { indexes } from "./molecule";
import type { Anchors } from "./orientation";

let last: { smiles: string; anchors: Anchors } | undefined;

/** It changes the molecule's map numbers, which show the order that the SMILES gives its atoms. */
export function rememberSketch(smiles: string, molecule: Molecule): void {
  for (const atom of indexes(molecule.getAllAtoms())) molecule.setAtomMapNo(atom, atom + 1, false);
  const numbers = molecule.toIsomericSmiles({ includeMapping: true }).matchAll(/:(\d+)\]/g);
  const atoms = Array.from(numbers, ([, number]) => Number(number) - 1);
  last = { smiles, anchors: atoms.map((atom) => ({ x: molecule.getAtomX(atom), y: molecule.getAtomY(atom) })) };
}

export const sketchedAnchors = ({ text, graph }: Structure): Anchors | undefined =>
  last?.smiles === text && last.anchors.length === graph.vertices.length ? last.anchors : undefined;
