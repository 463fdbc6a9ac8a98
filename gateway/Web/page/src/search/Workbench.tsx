import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Collection, StoredRecord } from "../api/messages";
import { Records } from "../results/Records";
import { Results } from "../results/Results";
import { enginesOf, familyOf, isTanimoto } from "./families";
import { exampleOf, startingFrom } from "./queries";
import { SearchForm } from "./SearchForm";
import type { Search } from "./search";

interface Props {
  collection: Collection;
  /** The search that the address holds. With no query, the records are shown. */
  search: Search;
  onSearch(search: Search): void;
}

/** Molecules are compared by Tanimoto, unless the search sets a distance or names an engine, as a link to edit distance may. */
const defaultMeasure = ({ within, engine }: Search, collection: Collection): string =>
  collection.kind === "COLLECTION_KIND_MOLECULES" && !within && !["ctree", "nbm"].includes(engine) ? "tanimoto" : "edit";

/** Mends what the collection or the kind of search rules out. Patterns can only be looked for in a query. */
function fitted(search: Search, collection: Collection): Search {
  const kind = collection.kind === "COLLECTION_KIND_PATTERNS" ? "supergraph" : familyOf(search).kind;
  const measure = search.measure || (kind === "similar" ? defaultMeasure(search, collection) : "");
  const chosen = { ...search, collection: collection.name, kind, measure };
  const engine = enginesOf(chosen).includes(search.engine) ? search.engine : "auto";
  return { ...chosen, engine, within: isTanimoto(chosen) ? "" : search.within };
}

/** The form beside the hits. The form holds a draft, which becomes the search when it is submitted. */
export function Workbench({ collection, search: given, onSearch }: Props) {
  const search = useMemo(() => fitted(given, collection), [given, collection.kind]);
  const [draft, setDraft] = useState(search);
  const output = useRef<HTMLElement>(null);
  useLayoutEffect(() => setDraft(search), [search]);
  const change = (fields: Partial<Search>) => setDraft((before) => fitted({ ...before, ...fields }, collection));

  const run = (next: Search) => {
    onSearch(next);

    // On a narrow screen the hits are below the form.
    if (output.current && output.current.getBoundingClientRect().top > innerHeight / 2) output.current.scrollIntoView();
  };

  // Without the example, the empty search lists the records, and so shows what went wrong.
  const runExample = () => exampleOf(familyOf(draft), collection).then(run, () => run({ ...draft, query: "" }));
  const startFrom = (record: StoredRecord) => run({ ...draft, ...startingFrom(record) });

  return (
    <main class="workbench">
      <SearchForm draft={{ search: draft, change }} collection={collection} onSubmit={() => run(draft)} onExample={runExample} />
      <section class="output" ref={output} aria-label="Results">
        {search.query ? (
          <Results
            collection={collection}
            search={search}
            onStartFrom={startFrom}
            onClear={() => run({ ...draft, query: "", as: "" })}
          />
        ) : (
          <Records collection={collection} onStartFrom={startFrom} />
        )}
      </section>
    </main>
  );
}
