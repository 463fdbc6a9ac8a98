import { useState } from "preact/hooks";
import type { Collection, StoredRecord } from "../api/messages";
import { Cards } from "../results/Cards";
import { Notes } from "../results/Caveats";
import { shownColumns } from "../results/columns";
import { OpenRecord } from "../results/OpenRecord";
import { Pager } from "../results/Pager";
import { blankView, pageOf } from "../results/view";
import type { Search } from "../search/search";
import type { Address } from "../shell/address";
import { Failure } from "../shell/Failure";
import { Progress, Stopped } from "../shell/Progress";
import { useLoad } from "../shell/useLoad";
import { contents, plural, whole } from "../shell/words";
import { getRecords, listGroups } from "./groups";

const GROUPS_A_PAGE = 8;
const MAX_DRAWN = 6;

interface Props extends Pick<Address, "view" | "show"> {
  collection: Collection;
  search: Search;
  onStartFrom(record: StoredRecord): void;
}

/** The groups of records that have the same structure. */
export function Duplicates({ collection, search, view, show, onStartFrom }: Props) {
  const [retries, setRetries] = useState(0);
  const retry = () => setRetries(retries + 1);
  const list = useLoad((signal) => listGroups(search, signal), [search, collection.revision, retries]);
  const drawn = useLoad(
    async (signal) => {
      if (!list.value) return undefined;
      const { groups, summary } = list.value;
      const page = (pageOf(view) - 1) * GROUPS_A_PAGE < groups.length ? pageOf(view) : 1;
      const skipped = (page - 1) * GROUPS_A_PAGE;
      const fetchGroup = async (ids: string[]) => ({
        ids,
        records: await getRecords(collection.name, ids.slice(0, MAX_DRAWN), signal),
      });
      return {
        summary,
        page,
        skipped,
        groups: await Promise.all(groups.slice(skipped, skipped + GROUPS_A_PAGE).map(fetchGroup)),
      };
    },
    [list.value, view.page],
  );

  const error = list.error ?? drawn.error;
  if (error) return <Failure title="The duplicates could not be listed" error={error} onRetry={retry} />;
  if (list.stoppedAt !== undefined) return <Stopped load={list} onRetry={retry} />;
  const progress = list.loading ? <Progress load={list} doing={`Comparing ${contents(collection)}`} /> : null;
  if (!drawn.value) return progress;

  const { summary, page, skipped, groups } = drawn.value;
  const records = groups.flatMap((group) => group.records);
  const columns = shownColumns(collection, blankView, records);
  const paging = {
    page,
    hasNext: skipped + groups.length < Number(summary.groups),
    loading: list.loading || drawn.loading,
    show,
  };
  const toItems = (members: StoredRecord[]) => members.map((record) => ({ record }));
  return (
    <div class="stack" aria-busy={paging.loading}>
      <header class="summary">
        <h2 aria-live="polite">{groups.length > 0 ? `${plural(summary.groups, "group")} of duplicates` : "No duplicates"}</h2>
        <p>
          {groups.length > 0 && `with ${plural(summary.members, "record")}, `}among{" "}
          {contents({ ...collection, recordCount: summary.records })}
        </p>
      </header>
      {progress}
      <Notes notes={summary.notes} />
      {groups.map(({ ids, records: members }, index) => (
        <section key={ids.join()} class="stack group">
          <h3>
            Group {whole(skipped + index + 1)} <span class="hint">· {plural(ids.length, "record")}</span>
          </h3>
          <Cards items={toItems(members)} columns={columns} onOpen={(hit) => show({ hit })} />
          {ids.length > MAX_DRAWN && (
            <details>
              <summary>And {whole(ids.length - MAX_DRAWN)} more</summary>
              <p>{ids.slice(MAX_DRAWN).join(", ")}</p>
            </details>
          )}
        </section>
      ))}
      <Pager {...paging} skipped={skipped} shown={groups.length} />
      <OpenRecord {...paging} collection={collection} items={toItems(records)} id={view.hit} onStartFrom={onStartFrom} />
    </div>
  );
}
