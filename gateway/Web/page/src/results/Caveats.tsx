import { isTanimoto } from "../search/families";
import { isBrowsing } from "../search/request";
import type { Search } from "../search/search";
import { sentence } from "../shell/words";
import type { Found } from "./finding";

/** What the user should know of an answer: that it is incomplete or approximate, the server's notes, or why it is empty. */
export function Caveats({ found: { summary, hits, listing, seconds }, isRunning }: { found: Found; isRunning: boolean }) {
  const reason = seconds
    ? `these are the hits found in ${seconds} s${isRunning ? ", and the search goes on" : ""}`
    : (summary.incompleteReason?.message ?? "the search did not finish");
  return (
    <>
      {!summary.complete && (
        <div class="notice warning" role="alert">
          <strong>This answer is incomplete, and hits may be missing</strong>
          <p>{sentence(reason)}</p>
        </div>
      )}
      {summary.approximate && <p class="notice warning">This engine is approximate: it may miss hits and overstate distances.</p>}
      <Notes notes={summary.notes} />
      {hits.length === 0 && summary.complete && <p class="nothing">{advice(listing.search)}</p>}
    </>
  );
}

export function Notes({ notes }: { notes: string[] }) {
  return (
    <>
      {notes.map((note) => (
        <p key={note} class="notice">
          {sentence(note)}
        </p>
      ))}
    </>
  );
}

function advice(search: Search): string {
  const { kind, within, where, without } = search;
  const isFiltered = Boolean(where.trim() || without.trim());
  if (isBrowsing(search)) return isFiltered ? "No record passes the filter." : "Drop a file here to import it.";
  const filtered = isFiltered ? " Only records that pass the filter were searched." : "";
  if (kind === "subgraph") return `No record contains the query. Try a smaller query, or look for similar records.${filtered}`;
  if (kind === "supergraph") return `The query contains none of the records.${filtered}`;
  if (isTanimoto(search)) return `No record is that similar. Try a lower similarity.${filtered}`;
  return `${within ? "No record is that near. Try a greater distance." : "The query fits on no record at all."}${filtered}`;
}
