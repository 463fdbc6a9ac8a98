import { MARK_WORDS, scoreOf, tally } from "./differences";
import type { Item } from "./item";
import { Properties } from "./Properties";
import { Thumbnail } from "./Thumbnail";

interface Props {
  columns: string[];
  onOpen(id: string): void;
}

export function Cards({ items, ...shared }: Props & { items: Item[] }) {
  return (
    <ul class={items[0]?.match?.isInside ? "cards pairs" : "cards"}>
      {items.map((item) => (
        <Card key={item.record.id} item={item} {...shared} />
      ))}
    </ul>
  );
}

function Card({ item, columns, onOpen }: Props & { item: Item }) {
  const { record, match } = item;
  return (
    <li class="card">
      <Thumbnail item={item} onOpen={onOpen} />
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
      <Properties record={record} names={columns} />
    </li>
  );
}
