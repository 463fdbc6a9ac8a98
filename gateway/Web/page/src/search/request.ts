// From the form's fields to the request of a search.
import { familyOf, numberOrNone } from "./families";
import type { Search } from "./search";

/** With no query, the records are listed. */
export const isBrowsing = ({ query }: Search): boolean => query.trim() === "";

/** What the names of the search's calls end in. */
export const serviceOf = (search: Search): string => (isBrowsing(search) ? "Records" : familyOf(search).service);

export const queryOf = ({ query, as }: Search): object =>
  as === "record" ? { recordId: query } : { text: query, format: as === "smarts" ? "FORMAT_SMARTS" : undefined };

export const filterOf = ({ where }: Search) => (where.trim() ? { expression: where } : undefined);

/** A graph's text or a molfile is one structure. SMILES and SMARTS are one a word. */
function unwantedOf({ without }: Search): object[] {
  const isOne = /^\s*(t\s+#|v\s+\d|[{<])|^M {2}END/m.test(without);
  return (isOne ? [without] : without.split(/\s+/).filter(Boolean)).map((text) => ({ text }));
}

/** The request of a search, with these options beside the form's own. */
export function requestOf(search: Search, options: object): object {
  const shared = {
    collection: search.collection,
    filter: filterOf(search),
    without: unwantedOf(search),
    timeoutSeconds: numberOrNone(search.timeout),
    ...options,
  };
  if (isBrowsing(search)) return { options: shared };
  const parameters = familyOf(search).parameters(search);
  return { query: queryOf(search), options: { engine: search.engine, ...shared }, parameters };
}
