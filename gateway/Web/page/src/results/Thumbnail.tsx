import { marksOf } from "../drawing/marks";
import { Picture } from "../drawing/Picture";
import type { Item } from "./item";

/** A record's picture, which opens its details. A record that was found in the query is highlighted there. */
export function Thumbnail({ item: { record, match }, onOpen }: { item: Item; onOpen(id: string): void }) {
  const marks = match && marksOf(match.hit, match.query.graph);
  return (
    <button type="button" class="pictures" aria-label={`Details of ${record.id}`} onClick={() => onOpen(record.id)}>
      <Picture structure={record} name={record.id} marks={match?.isInside ? undefined : marks?.record} like={match} />
      {match?.isInside && <Picture structure={match.query} name={`${record.id} in the query`} marks={marks?.query} />}
    </button>
  );
}
