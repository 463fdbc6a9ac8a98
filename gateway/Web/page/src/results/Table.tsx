import type { Address } from "../shell/address";
import { scoreName, scoreValue } from "./differences";
import type { Item } from "./item";
import { PropertyName, propertyText } from "./Properties";
import { Thumbnail } from "./Thumbnail";
import { type Sort, sortedBy } from "./view";

interface Props extends Pick<Address, "show"> {
  items: Item[];
  columns: string[];
  sort?: Sort;
  onOpen(id: string): void;
}

/** A row for each record. A heading sorts all hits by its column, and not only this page's. */
export function Table({ items, columns, sort, show, onOpen }: Props) {
  const scored = items.find(({ match }) => match?.hit.distance !== undefined)?.match?.hit;
  const classOf = (name: string) => (items.some(({ record }) => record.properties[name]?.number !== undefined) ? "number" : "");
  const heading = (name: string, kind: string) => {
    const direction = sort?.property !== name ? undefined : sort.descending ? "descending" : "ascending";
    return (
      <th key={name} scope="col" class={kind} aria-sort={direction}>
        <button type="button" onClick={() => show(sortedBy(name, direction === "ascending"))}>
          <PropertyName name={name} />
        </button>
      </th>
    );
  };
  return (
    <div class={items[0]?.match?.isInside ? "table pairs" : "table"}>
      <table>
        <thead>
          <tr>
            <th scope="col">structure</th>
            {heading("id", "")}
            {scored && (
              <th scope="col" class="number">
                <button type="button" title="Nearest first" onClick={() => show(sortedBy("", false))}>
                  {scoreName(scored)}
                </button>
              </th>
            )}
            {columns.map((name) => heading(name, classOf(name)))}
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <tr key={item.record.id}>
              <td>
                <Thumbnail item={item} onOpen={onOpen} />
              </td>
              <th scope="row">{item.record.id}</th>
              {scored && <td class="number">{item.match && scoreValue(item.match.hit)}</td>}
              {columns.map((name) => (
                <td key={name} class={classOf(name)}>
                  <div>{propertyText(item.record, name)}</div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
