import type { Collection } from "../api/messages";
import { DUPLICATES, enginesOf, familyOf, isTanimoto } from "./families";
import type { Search } from "./search";

/** Molecules are compared by Tanimoto, unless the search sets a distance or names an engine, as a link to edit distance may. */
const defaultMeasure = ({ within, engine }: Search, collection: Collection): string =>
  collection.kind === "COLLECTION_KIND_MOLECULES" && !within && !["ctree", "nbm"].includes(engine) ? "tanimoto" : "edit";

/** Patterns can only be looked for in a query. */
function kindOf(search: Search, collection: Collection): string {
  if (collection.kind === "COLLECTION_KIND_PATTERNS") return "supergraph";
  return search.kind === DUPLICATES ? DUPLICATES : familyOf(search).kind;
}

/** Mends what the collection or the kind of search rules out. */
export function fitted(search: Search, collection: Collection): Search {
  const kind = kindOf(search, collection);
  const measure = search.measure || (kind === "similar" ? defaultMeasure(search, collection) : "");

  // Parents are compared only as wholes. A link may ask for them with matching=parent.
  const parent = search.matching === "parent" ? "on" : search.parent;
  const matching = parent && (kind === "subgraph" || search.matching === "parent") ? "exact" : search.matching;
  const chosen = { ...search, collection: collection.name, kind, measure, parent, matching };
  const engine = enginesOf(chosen).includes(search.engine) ? search.engine : "auto";
  return { ...chosen, engine, within: isTanimoto(chosen) ? "" : search.within };
}
