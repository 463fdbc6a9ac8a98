import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { listProperties } from "../api/client";
import type { Collection, StoredRecord } from "../api/messages";
import { Duplicates } from "../duplicates/Duplicates";
import { Results } from "../results/Results";
import { type Address, isSameSearch } from "../shell/address";
import { pause, useLoad } from "../shell/useLoad";
import { DUPLICATES, familyOf } from "./families";
import { fitted } from "./fitting";
import { exampleOf, readQuery, startingFrom } from "./queries";
import { isBrowsing } from "./request";
import { SearchForm } from "./SearchForm";
import type { Search } from "./search";

const TYPING_PAUSE_MS = 350;

/** The form beside the hits. The form holds a draft, which becomes the search when it is submitted or the user pauses. */
export function Workbench({ collection, address }: { collection: Collection; address: Address }) {
  const search = useMemo(() => fitted(address.search, collection), [address.search, collection.kind]);
  const [draft, setDraft] = useState(search);
  const output = useRef<HTMLElement>(null);

  // The form follows the address, unless the search came from a pause: the user may have typed on since then.
  const paused = useRef<Search>(null);
  useLayoutEffect(() => {
    if (!paused.current || !isSameSearch(paused.current, search)) setDraft(search);
    paused.current = null;
  }, [search]);
  const change = (fields: Partial<Search>) => setDraft((before) => fitted({ ...before, ...fields }, collection));
  const properties = useLoad((signal) => listProperties(collection.name, signal), [collection.revision]).value ?? [];

  // A query that cannot be read yet is not searched for, so the last hits stay while a ring or a bracket is open.
  useLoad(
    async (signal) => {
      if (isSameSearch(draft, search)) return;
      await pause(TYPING_PAUSE_MS, signal);
      if (!isBrowsing(draft) && draft.kind !== DUPLICATES) await readQuery(draft, signal);
      if (signal.aborted) return;
      paused.current = draft;
      address.ask(draft, true);
    },
    [draft, search],
  );

  const run = (next: Search) => {
    address.ask(next);

    // On a narrow screen the hits are below the form.
    if (output.current && output.current.getBoundingClientRect().top > innerHeight / 2) output.current.scrollIntoView();
  };

  // Without the example, the empty search lists the records, and so shows what went wrong.
  const runExample = () => exampleOf(familyOf(draft), collection).then(run, () => run({ ...draft, query: "" }));
  const onStartFrom = (record: StoredRecord) =>
    run({ ...draft, ...startingFrom(record), ...(draft.kind === DUPLICATES && { kind: "subgraph", matching: "exact" }) });
  const shared = { collection, search, view: address.view, show: address.show, onStartFrom };

  return (
    <main class="workbench">
      <SearchForm
        draft={{ search: draft, change }}
        collection={collection}
        properties={properties}
        onSubmit={() => run(draft)}
        onExample={runExample}
      />
      <section class="output" ref={output} aria-label="Results">
        {search.kind === DUPLICATES ? (
          <Duplicates {...shared} />
        ) : (
          <Results
            {...shared}
            properties={properties}
            onClear={() => run({ ...draft, query: "", as: "", where: "", without: "" })}
          />
        )}
      </section>
    </main>
  );
}
