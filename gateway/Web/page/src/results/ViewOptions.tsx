import { useState } from "preact/hooks";
import type { PropertyInfo } from "../api/messages";
import type { Address } from "../shell/address";
import { Menu } from "../shell/Menu";
import { capitalised } from "../shell/words";
import { picking, sortedBy, sortOf } from "./view";

interface Props extends Pick<Address, "view" | "show"> {
  properties: PropertyInfo[];
  /** The properties that are shown now. */
  columns: string[];
  hasQuery: boolean;
}

/** Cards or a table, the order, and the properties to show. */
export function ViewOptions(props: Props) {
  const { view, show, properties, hasQuery } = props;
  const { property, descending } = sortOf(view) ?? { property: hasQuery ? "" : "id", descending: false };
  const names = [...new Set(["id", ...properties.map(({ name }) => name), property])].filter(Boolean);
  return (
    <>
      <div class="segments">
        {["cards", "table"].map((name) => (
          <button key={name} type="button" aria-pressed={view.view === name} onClick={() => show({ view: name })}>
            {capitalised(name)}
          </button>
        ))}
      </div>
      <div class="segments sort">
        <select aria-label="Sort by" value={property} onChange={(event) => show(sortedBy(event.currentTarget.value, descending))}>
          {hasQuery && <option value="">Search's order</option>}
          {names.map((name) => (
            <option key={name} value={name}>
              By {name}
            </option>
          ))}
        </select>
        <button
          type="button"
          aria-label="Descending"
          title={descending ? "Descending" : "Ascending"}
          aria-pressed={descending}
          disabled={!property}
          onClick={() => show(sortedBy(property, !descending))}
        >
          {descending ? "↓" : "↑"}
        </button>
      </div>
      <ColumnPicker {...props} />
    </>
  );
}

function ColumnPicker({ show, properties, columns }: Props) {
  const [sought, setSought] = useState("");
  const toggle = (name: string) =>
    show(picking(columns.includes(name) ? columns.filter((other) => other !== name) : [...columns, name]), "replace");
  const offered = properties.filter(({ name }) => name.toLowerCase().includes(sought.toLowerCase()));
  return (
    <Menu label="Columns">
      <input
        type="search"
        aria-label="Find a property"
        placeholder="Find a property"
        value={sought}
        onInput={(event) => setSought(event.currentTarget.value)}
      />
      {offered.map(({ name, description }) => (
        <label key={name} class="check">
          <input type="checkbox" checked={columns.includes(name)} onChange={() => toggle(name)} />
          <span>
            {name} <small class="hint">{description}</small>
          </span>
        </label>
      ))}
      <button type="button" class="link" onClick={() => show({ columns: "" }, "replace")}>
        Show the usual columns
      </button>
    </Menu>
  );
}
