import type { Collection, Int64, Summary } from "../api/messages";
import { contents, duration, plural, whole } from "../shell/words";
import type { Found } from "./finding";

interface Props {
  collection: Collection;
  found: Found;
  /** The hits on this page and those before it. */
  seen: number;
  /** The summary of the whole answer, once that is known. */
  total?: Summary;
  onClear(): void;
}

/** How many hits there are, and what finding them took. */
export function Headline({ collection, found, seen, total, onClear }: Props) {
  const { where, without } = found.listing.search;
  const isNarrowed = Boolean(found.query || where.trim() || without.trim());
  const counted = (count: number | Int64) =>
    found.query ? plural(count, "hit") : contents({ ...collection, recordCount: String(count) });

  // An answer that did not finish must never read like one with no hits.
  const headline = () => {
    if (!found.summary.complete) return `Unfinished: ${counted(seen)} so far`;
    if (!total?.complete) return `At least ${counted(Math.max(seen, Number(total?.count ?? 0)))}`;
    return found.query && Number(total.count) === 0 ? "No hits" : counted(total.count);
  };
  return (
    <header class="summary">
      <h2 aria-live="polite">{isNarrowed ? headline() : contents(collection)}</h2>
      <p>
        {isNarrowed ? effort(collection, total ?? found.summary) : "Type or draw a query, or open a record to start from it."}
      </p>
      {isNarrowed && (
        <button type="button" onClick={onClear}>
          Clear
        </button>
      )}
    </header>
  );
}

function effort(collection: Collection, { counters, engine }: Summary): string {
  const work = counters ? ` · ${duration(counters.microseconds)} · ${whole(counters.candidates)} checked` : "";
  return `among ${contents(collection)}${work}${engine === "auto" || !engine ? "" : ` · ${engine}`}`;
}
