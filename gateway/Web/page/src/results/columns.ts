// Which properties are fetched, and which are shown.
import type { Collection, StoredRecord } from "../api/messages";
import { pickedOf, sortOf, type View } from "./view";

export const SMILES = "mol.smiles";

const DEFAULT_STORED = { cards: 4, table: 6 };

const isComputed = (name: string): boolean => /^(mol|graph)\./.test(name);

const usualComputed = ({ kind }: Collection): string[] =>
  kind === "COLLECTION_KIND_MOLECULES" ? ["mol.formula", "mol.weight", "mol.logp"] : ["graph.vertices", "graph.edges"];

const withSorted = (names: string[], view: View): string[] => {
  const sorted = sortOf(view)?.property ?? "id";
  return sorted === "id" || names.includes(sorted) ? names : [...names, sorted];
};

/** The computed properties to ask for. Every hit comes with all of its stored ones. */
export function fetchedColumns(collection: Collection, view: View): string[] {
  const smiles = collection.kind === "COLLECTION_KIND_MOLECULES" ? [SMILES] : [];
  return [...new Set(withSorted([...usualComputed(collection), ...smiles, ...(pickedOf(view) ?? [])], view))].filter(isComputed);
}

/** The user's pick. Until there is one, the records' first stored properties and, in a table, a few computed ones. */
export function shownColumns(collection: Collection, view: View, records: StoredRecord[]): string[] {
  const stored = [...new Set(records.flatMap(({ properties }) => Object.keys(properties)))].filter((name) => !isComputed(name));
  const usual =
    view.view === "table"
      ? [...stored.slice(0, DEFAULT_STORED.table), ...usualComputed(collection)]
      : stored.slice(0, DEFAULT_STORED.cards);
  return pickedOf(view) ?? withSorted(usual, view);
}
