import type { Hit } from "../api/messages";
import { markOf, marksOf } from "../drawing/marks";
import { Picture } from "../drawing/Picture";
import { capitalised, type Parts } from "../shell/words";
import { describe, scoreOf } from "./differences";
import type { Item } from "./item";
import { Properties } from "./Properties";

/** A record beside the query, with its differences, properties and text. */
export function Details({ item: { record, match }, parts }: { item: Item; parts: Parts }) {
  const marks = match && marksOf(match.hit, match.query.graph);
  return (
    <div class="details stack">
      <div class="row">
        {match && (
          <figure>
            <Picture structure={match.query} name="The query" marks={marks?.query} numbered />
            <figcaption>The query</figcaption>
          </figure>
        )}
        <figure>
          <Picture structure={record} name={record.id} marks={marks?.record} like={match} numbered={match !== undefined} />
          {match && <figcaption>The hit</figcaption>}
        </figure>
      </div>
      {match?.hit.distance !== undefined && <Score hit={match.hit} parts={parts} />}
      <Properties record={record} names={Object.keys(record.properties)} />
      {record.text && <pre>{record.text}</pre>}
      {match && !match.hit.coverage && (
        <details>
          <summary>Mapping, from the query to the hit</summary>
          <p>{match.hit.mapping.map((pair) => `${pair.query}→${pair.record}`).join(", ")}</p>
        </details>
      )}
    </div>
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
