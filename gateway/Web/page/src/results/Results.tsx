import { useState } from "preact/hooks";
import { call } from "../api/client";
import type { Collection, SearchResponse, StoredRecord, Summary } from "../api/messages";
import { familyOf, isTanimoto, requestOf } from "../search/families";
import { readQuery } from "../search/queries";
import type { Search } from "../search/search";
import { Failure } from "../shell/Failure";
import { useLoad } from "../shell/useLoad";
import { contents, duration, plural, sentence, whole } from "../shell/words";
import { Card } from "./Card";
import { Downloads } from "./Downloads";
import { PAGE_SIZE, Pager, usePaging } from "./Pager";

interface Props {
  collection: Collection;
  search: Search;
  onStartFrom(record: StoredRecord): void;
  onClear(): void;
}

const ask = async (search: Search, options: object, signal: AbortSignal) =>
  (await call<SearchResponse>(`Search${familyOf(search).service}`, requestOf(search, options), signal)).result;

async function findPage(search: Search, pageToken: string, signal: AbortSignal) {
  const wanted = { includeMappings: true, includeGraphs: true, includeProperties: true, allowPartial: true };
  const [result, query] = await Promise.all([
    ask(search, { ...wanted, limit: PAGE_SIZE, pageToken }, signal),
    readQuery(search, signal),
  ]);
  return { ...result, query, search };
}

export function Results({ collection, search, onStartFrom, onClear }: Props) {
  const [retries, setRetries] = useState(0);
  const [stopped, setStopped] = useState<Search>();
  const isStopped = stopped === search;
  const paging = usePaging([search]);
  const page = useLoad(
    async (signal) => (isStopped ? undefined : findPage(search, paging.token, signal)),
    [search, paging.token, retries, isStopped],
  );
  const found = page.value?.search === search ? page.value : undefined;

  // A page stops at its last hit, so where there are more, counting them is a search of its own.
  const hasPages = Boolean(paging.token || found?.summary.nextPageToken);
  const total = useLoad(
    async (signal) => (hasPages ? (await ask(search, { countOnly: true }, signal)).summary : undefined),
    [search, hasPages],
  );

  if (page.error) return <Failure title="The search failed" error={page.error} onRetry={() => setRetries(retries + 1)} />;
  if (isStopped) return <p class="nothing">The search was stopped before it had an answer.</p>;
  if (!found) return <Searching collection={collection} onStop={() => setStopped(search)} />;

  const { hits, summary, query } = found;
  const overall = hasPages ? (total.loading ? undefined : total.value) : summary;
  const isInside = search.kind === "supergraph";
  return (
    <div class="stack" aria-busy={page.loading}>
      <header class="summary">
        <h2 aria-live="polite">{headline(overall, paging.skipped + hits.length)}</h2>
        <p>{effort(collection, overall ?? summary)}</p>
        <div class="actions">
          {hits.length > 0 && summary.complete && <Downloads collection={collection} search={search} />}
          <button type="button" onClick={onClear}>
            Clear
          </button>
        </div>
      </header>
      <Caveats summary={summary} />
      {hits.length === 0 && summary.complete && <p class="nothing">{advice(search)}</p>}
      <ul class={isInside ? "cards pairs" : "cards"}>
        {hits.map((hit) => (
          <Card
            key={hit.id}
            collection={collection}
            record={hit.record}
            match={{ hit, query, isInside }}
            onStartFrom={onStartFrom}
          />
        ))}
      </ul>
      <Pager paging={paging} shown={hits.length} nextToken={page.loading ? "" : summary.nextPageToken} />
    </div>
  );
}

/** An answer that did not finish must never read like one with no hits. */
function headline(total: Summary | undefined, seen: number): string {
  if (total?.complete) return Number(total.count) === 0 ? "No hits" : plural(total.count, "hit");
  return total ? `Unfinished: ${plural(seen, "hit")} so far` : `At least ${plural(seen, "hit")}`;
}

function effort(collection: Collection, { counters, engine }: Summary): string {
  const work = counters ? ` · ${duration(counters.microseconds)} · ${whole(counters.candidates)} checked` : "";
  return `among ${contents(collection)}${work}${engine === "auto" ? "" : ` · ${engine}`}`;
}

function advice(search: Search): string {
  const { kind, within, where } = search;
  const filtered = where.trim() ? " Only records that pass the filter were searched." : "";
  if (kind === "subgraph") return `No record contains the query. Try a smaller query, or look for similar records.${filtered}`;
  if (kind === "supergraph") return `The query contains none of the records.${filtered}`;
  if (isTanimoto(search)) return `No record is that similar. Try a lower similarity.${filtered}`;
  return `${within ? "No record is that near. Try a greater distance." : "The query fits on no record at all."}${filtered}`;
}

function Searching({ collection, onStop }: { collection: Collection; onStop(): void }) {
  return (
    <div class="loading" role="status">
      Searching {contents(collection)}…
      <button type="button" onClick={onStop}>
        Stop
      </button>
    </div>
  );
}

function Caveats({ summary }: { summary: Summary }) {
  return (
    <>
      {!summary.complete && (
        <div class="notice warning" role="alert">
          <strong>This answer is incomplete, and hits may be missing</strong>
          <p>{sentence(summary.incompleteReason?.message ?? "the search did not finish")}</p>
        </div>
      )}
      {summary.approximate && <p class="notice warning">This engine is approximate: it may miss hits and overstate distances.</p>}
      {summary.notes.map((note) => (
        <p key={note} class="notice">
          {sentence(note)}
        </p>
      ))}
    </>
  );
}
