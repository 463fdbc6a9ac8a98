import { useMemo, useState } from "preact/hooks";
import type { Collection, PropertyInfo, StoredRecord } from "../api/messages";
import { isBrowsing } from "../search/request";
import type { Search } from "../search/search";
import type { Address } from "../shell/address";
import { Failure } from "../shell/Failure";
import { Progress, Stopped } from "../shell/Progress";
import { useLoad } from "../shell/useLoad";
import { contents } from "../shell/words";
import { Cards } from "./Cards";
import { Caveats } from "./Caveats";
import { fetchedColumns, shownColumns } from "./columns";
import { Downloads } from "./Downloads";
import { ask, type Found, findPage, type Listing, PAGE_SIZE } from "./finding";
import { Headline } from "./Headline";
import type { Item } from "./item";
import { OpenRecord } from "./OpenRecord";
import { Pager } from "./Pager";
import { Table } from "./Table";
import { ViewOptions } from "./ViewOptions";
import { pageOf, sortOf } from "./view";

interface Props extends Pick<Address, "view" | "show"> {
  collection: Collection;
  properties: PropertyInfo[];
  search: Search;
  onStartFrom(record: StoredRecord): void;
  onClear(): void;
}

const NATURAL_ORDER = { property: "id", descending: false };

/** A page of hits or, with no query, of records. The page before stays in view, dimmed, until the next has come. */
export function Results({ collection, properties, search, view, show, onStartFrom, onClear }: Props) {
  const [retries, setRetries] = useState(0);
  const retry = () => setRetries(retries + 1);
  const listing = useMemo(
    (): Listing => ({ search, sort: sortOf(view) ?? (isBrowsing(search) ? NATURAL_ORDER : undefined), tokens: new Map() }),
    [search, view.sort, collection.revision, retries],
  );
  const fetched = fetchedColumns(collection, view);
  const load = useLoad<Found>(
    (signal, report) => findPage(listing, pageOf(view), fetched, signal, report),
    [listing, view.page, fetched.join()],
  );
  const found = load.value;

  // A page stops at its last hit, so where there are more, counting them is a search of its own.
  const hasPages = found !== undefined && (found.page > 1 || found.summary.nextPageToken !== "");
  const isCounted = hasPages && found.listing.search === search && found.seconds === undefined;
  const count = useLoad(
    async (signal) => (isCounted ? (await ask(search, { countOnly: true }, signal)).summary : undefined),
    [search, isCounted, collection.revision, retries],
  );

  if (load.error) return <Failure title="The search failed" error={load.error} onRetry={retry} />;
  const progress = load.loading ? <Progress load={load} doing={`Searching ${contents(collection)}`} /> : null;
  if (!found) return progress ?? <Stopped load={load} onRetry={retry} />;

  const { hits, summary, query, page } = found;
  const isInside = found.listing.search.kind === "supergraph";
  const items = hits.map((hit): Item => ({ record: hit.record, match: query && { hit, query, isInside } }));
  const records = items.map(({ record }) => record);
  const columns = shownColumns(collection, view, records);
  const skipped = (page - 1) * PAGE_SIZE;
  const paging = { page, hasNext: summary.nextPageToken !== "", loading: load.loading, show };
  const onOpen = (hit: string) => show({ hit });
  return (
    <div class={found.seconds ? "stack early" : "stack"} aria-busy={load.loading}>
      <Headline
        collection={collection}
        found={found}
        seen={skipped + hits.length}
        total={hasPages ? (count.loading ? undefined : count.value) : summary}
        onClear={onClear}
      />
      {progress ?? (isCounted && count.loading && <Progress load={count} doing="Counting" />)}
      <Stopped load={load} onRetry={retry} />
      <Caveats found={found} isRunning={load.loading} />
      {hits.length > 0 && (
        <div class="toolbar">
          <ViewOptions view={view} show={show} properties={properties} columns={columns} hasQuery={query !== undefined} />
          <Downloads collection={collection} found={found} columns={columns} />
        </div>
      )}
      {view.view === "table" && hits.length > 0 ? (
        <Table items={items} columns={columns} sort={found.listing.sort} show={show} onOpen={onOpen} />
      ) : (
        <Cards items={items} columns={columns} onOpen={onOpen} />
      )}
      <Pager {...paging} skipped={skipped} shown={hits.length} />
      <OpenRecord {...paging} collection={collection} items={items} id={view.hit} onStartFrom={onStartFrom} />
    </div>
  );
}
