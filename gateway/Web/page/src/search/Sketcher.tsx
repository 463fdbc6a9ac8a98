import { CanvasEditor } from "openchemlib";
import { useEffect, useRef } from "preact/hooks";
import { isChemical, type Structure } from "../api/messages";
import { indexes, toMolecule } from "../drawing/molecule";
import { orient } from "../drawing/orientation";
import { rememberSketch, sketchedAnchors } from "../drawing/sketch";
import type { Search } from "./search";

interface Props {
  /** The query's text, and the last query that the server could read. */
  text: string;
  structure?: Structure;
  onDraw(query: Pick<Search, "query" | "as">): void;
}

/** OpenChemLib's structure editor. It hands on each change as SMILES, or as SMARTS if the drawing has query features. */
export function Sketcher({ text, structure, onDraw }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<CanvasEditor>(null);
  const drawnText = useRef<string>(null);
  useEffect(() => {
    if (!host.current) return;
    const made = new CanvasEditor(host.current);
    editor.current = made;
    made.setOnChangeListener(({ type, isUserEvent }) => {
      if (type !== "molecule" || !isUserEvent) return;
      const molecule = made.getMolecule().getCompactCopy();
      const isPattern = molecule.isFragment();
      const query = molecule.getAllAtoms() === 0 ? "" : isPattern ? molecule.toSmarts() : molecule.toIsomericSmiles();
      if (!isPattern) rememberSketch(query, molecule);
      drawnText.current = query;
      onDraw({ query, as: isPattern ? "smarts" : "" });
    });
    return () => made.destroy();
  }, []);

  // A query that was typed replaces the drawing. One that was drawn keeps the user's own layout.
  useEffect(() => {
    if (text === drawnText.current) return;
    drawnText.current = null;
    if (!text.trim()) editor.current?.clearAll();
    else if (structure && isChemical(structure)) {
      const molecule = toMolecule(structure);
      orient(molecule, sketchedAnchors(structure) ?? []);
      for (const atom of indexes(molecule.getAllAtoms())) molecule.setAtomMapNo(atom, 0, false);
      editor.current?.setMolecule(molecule);
    }
  }, [structure]);
  return <div class="sketcher" ref={host} />;
}
