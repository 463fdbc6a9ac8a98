import { useState } from "preact/hooks";
import type { Collection, Hit, StoredRecord, Structure } from "../api/messages";
import { markOf, marksOf } from "../drawing/marks";
import { Picture } from "../drawing/Picture";
import { Dialog } from "../shell/Dialog";
import { capitalised, type Parts, partsOf, valueText } from "../shell/words";
import { describe, MARK_WORDS, scoreOf, tally } from "./differences";

const CARD_PROPERTIES = 4;

interface Props {
  collection: Collection;
  record: StoredRecord;
  /** Absent for a record that is only listed. With `isInside`, the record was found in the query. */
  match?: { hit: Hit; query: Structure; isInside: boolean };
  onStartFrom(record: StoredRecord): void;
}

/** One record as a picture, which opens its details. */
export function Card(props: Props) {
  const { record, match } = props;
  const [isOpen, setOpen] = useState(false);
  const marks = match && marksOf(match.hit, match.query.graph);
  return (
    <li class="card">
      <button type="button" class="pictures" aria-label={`Details of ${record.id}`} onClick={() => setOpen(true)}>
        <Picture structure={record} name={record.id} marks={match?.isInside ? undefined : marks?.record} />
        {match?.isInside && <Picture structure={match.query} name={`${record.id} in the query`} marks={marks?.query} />}
      </button>
      <div class="caption">
        <h3 title={record.id}>{record.id}</h3>
        {match?.hit.distance !== undefined && <span class="distance">{scoreOf(match.hit)}</span>}
      </div>
      {match && match.hit.differences.length > 0 && (
        <p class="legend">
          {tally(match.hit).map(([mark, count]) => (
            <span key={mark} class={mark}>
              {count} {MARK_WORDS[mark]}
            </span>
          ))}
        </p>
      )}
      {record.format === "FORMAT_SMARTS" && <code>{record.text}</code>}
      <Properties record={record} most={CARD_PROPERTIES} />
      {isOpen && <Details {...props} onClose={() => setOpen(false)} />}
    </li>
  );
}

function Properties({ record, most }: { record: StoredRecord; most?: number }) {
  const all = Object.entries(record.properties);
  const shown = most !== undefined && all.length > most + 1 ? all.slice(0, most) : all;
  return (
    <dl>
      {shown.map(([name, value]) => (
        <div key={name}>
          <dt title={name}>{name}</dt>
          <dd>{valueText(value)}</dd>
        </div>
      ))}
      {shown.length < all.length && <div class="hint">and {all.length - shown.length} more</div>}
    </dl>
  );
}

function Score({ hit, parts }: { hit: Hit; parts: Parts }) {
  return (
    <section>
      <h3>
        {capitalised(scoreOf(hit))}
        {!hit.coverage && hit.similarity !== undefined && `, with ${hit.similarity} equal ${parts.vertices} and ${parts.edges}`}
      </h3>
      <ul class="legend">
        {hit.coverage && <li class="matched">the {parts.vertices} that the shared fingerprint bits cover</li>}
        {hit.differences.map((difference) => (
          <li key={describe(difference, parts)} class={markOf(difference)}>
            {describe(difference, parts)}
          </li>
        ))}
      </ul>
    </section>
  );
}

function Details({ collection, record, match, onStartFrom, onClose }: Props & { onClose(): void }) {
  const marks = match && marksOf(match.hit, match.query.graph);
  const parts = partsOf(collection);
  const startFrom = () => {
    onClose();
    onStartFrom(record);
  };
  return (
    <Dialog title={record.id} wide onClose={onClose}>
      <div class="details stack">
        <div class="row">
          {match && (
            <figure>
              <Picture structure={match.query} name="The query" marks={marks?.query} numbered />
              <figcaption>The query</figcaption>
            </figure>
          )}
          <figure>
            <Picture structure={record} name={record.id} marks={marks?.record} numbered={match !== undefined} />
            {match && <figcaption>The hit</figcaption>}
          </figure>
        </div>
        {match?.hit.distance !== undefined && <Score hit={match.hit} parts={parts} />}
        <Properties record={record} />
        {record.text && <pre>{record.text}</pre>}
        {match && !match.hit.coverage && (
          <details>
            <summary>Mapping, from the query to the hit</summary>
            <p>{match.hit.mapping.map((pair) => `${pair.query}→${pair.record}`).join(", ")}</p>
          </details>
        )}
        {collection.kind !== "COLLECTION_KIND_PATTERNS" && (
          <footer>
            <button type="button" class="primary" onClick={startFrom}>
              Search with this record
            </button>
          </footer>
        )}
      </div>
    </Dialog>
  );
}
