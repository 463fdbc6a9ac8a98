import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Collection, StoredRecord } from "../api/messages";
import { Dialog } from "../shell/Dialog";
import { partsOf } from "../shell/words";
import { CopySmiles } from "./CopySmiles";
import { Details } from "./Details";
import type { Item } from "./item";
import type { Paging } from "./Pager";

interface Props extends Paging {
  collection: Collection;
  items: Item[];
  /** The id that the address holds. */
  id: string;
  onStartFrom(record: StoredRecord): void;
}

const ARROWS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowLeft: -1 };

/** The dialog of the open record, with the way to the next and the previous one, also across pages. */
export function OpenRecord({ collection, items, id, page, hasNext, loading, show, onStartFrom }: Props) {
  // After a step onto another page, the end of it that is to be opened. Its id is known only once that page has come.
  const [arrival, setArrival] = useState<{ page: number; end: 0 | -1 }>();
  const hasArrived = arrival !== undefined && arrival.page === page;
  const item = id && hasArrived ? items.at(arrival.end) : items.find(({ record }) => record.id === id);
  useLayoutEffect(() => {
    if (id && !hasArrived) return;
    setArrival(undefined);
    if (item) show({ hit: item.record.id }, "replace");
  }, [hasArrived, id === ""]);

  const index = item ? items.indexOf(item) : -1;
  const canStep = (by: 1 | -1) => item !== undefined && (items[index + by] !== undefined || (by > 0 ? hasNext : page > 1));
  const step = (by: 1 | -1) => {
    const next = items[index + by];
    if (loading || !canStep(by)) return;
    if (!next) setArrival({ page: page + by, end: by > 0 ? 0 : -1 });
    show(next ? { hit: next.record.id } : { page: String(page + by) }, "replace");
  };
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const by = ARROWS[event.key];
      if (by && !(event.altKey || event.metaKey || event.shiftKey || event.target instanceof HTMLPreElement)) step(by);
    };
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  });

  if (!item) return null;

  // A button that became disabled would lose the focus.
  const stepper = (by: 1 | -1, words: string) => (
    <button type="button" aria-disabled={!canStep(by)} onClick={() => step(by)}>
      {words}
    </button>
  );
  return (
    <Dialog title={item.record.id} wide onClose={() => show({ hit: "" })}>
      <div class="actions">
        {stepper(-1, "Previous")}
        {stepper(1, "Next")}
        {collection.kind === "COLLECTION_KIND_MOLECULES" && <CopySmiles key={item.record.id} record={item.record} />}
        {collection.kind !== "COLLECTION_KIND_PATTERNS" && (
          <button type="button" class="primary" onClick={() => onStartFrom(item.record)}>
            Search with this record
          </button>
        )}
      </div>
      <Details item={item} parts={partsOf(collection)} />
    </Dialog>
  );
}
