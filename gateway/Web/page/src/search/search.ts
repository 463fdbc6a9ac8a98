import { useEffect, useState } from "preact/hooks";

/** Everything that the form holds, as its fields' text. Links carry these names. */
export const blankSearch = {
  collection: "",
  kind: "subgraph",
  query: "",
  /** How to read the query: "" to recognise it, "smarts", or "record" for a stored record's id. */
  as: "",
  matching: "plain",
  /** "matched", or "" to ignore stereo. */
  stereo: "",
  /** Blank until one is picked, or the collection decides. */
  measure: "",
  minSimilarity: "",
  /** Tversky's weights of the bits that only the query has, and only the record. */
  alpha: "",
  beta: "",
  cost: "mutation",
  /** Which labels a superposition leaves out of account: "", "vertices" or "edges". */
  ignore: "",
  within: "",
  top: "",
  where: "",
  engine: "auto",
  timeout: "",
};

export type Search = typeof blankSearch;

const FIELDS = Object.keys(blankSearch) as (keyof Search)[];

function fromAddress(): Search {
  const given = new URLSearchParams(location.hash.slice(1));
  const search = { ...blankSearch };
  for (const field of FIELDS) search[field] = given.get(field) ?? search[field];
  return search;
}

/** The search is in the fragment, which has room for a molfile and reaches no server's log. */
function toAddress(search: Search): string {
  const changed = FIELDS.filter((field) => search[field] !== blankSearch[field]);
  return `#${new URLSearchParams(changed.map((field) => [field, search[field]]))}`;
}

/** The search that the page's address holds, and a way to go to another. */
export function useAddress(): [Search, (search: Search) => void] {
  const [search, setSearch] = useState(fromAddress);
  useEffect(() => {
    const follow = () => setSearch(fromAddress());
    window.addEventListener("hashchange", follow);
    return () => window.removeEventListener("hashchange", follow);
  }, []);
  const navigate = (next: Search) => {
    if (toAddress(next) !== location.hash) history.pushState(null, "", toAddress(next));
    setSearch({ ...next });
  };
  return [search, navigate];
}
