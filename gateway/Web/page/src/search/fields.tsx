import type { Search } from "./search";

/** The form's present values, and the way to change some. */
export interface Draft {
  search: Search;
  change(fields: Partial<Search>): void;
}

interface FieldProps {
  draft: Draft;
  field: keyof Search;
  label: string;
}

/** Each choice is a value and its words. */
export function Choice({ draft, field, label, choices }: FieldProps & { choices: [string, string][] }) {
  return (
    <label class="field">
      {label}
      <select name={field} value={draft.search[field]} onChange={(event) => draft.change({ [field]: event.currentTarget.value })}>
        {choices.map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
      </select>
    </label>
  );
}

/** With `least` it takes a number: a whole one, unless the least is 0. */
export function Entry({ draft, field, label, placeholder, least }: FieldProps & { placeholder: string; least?: 0 | 1 }) {
  const common = {
    name: field,
    value: draft.search[field],
    placeholder,
    onInput: (event: { currentTarget: HTMLInputElement }) => draft.change({ [field]: event.currentTarget.value }),
  };
  const kind = least === undefined ? { spellcheck: false } : { type: "number" as const, min: least, step: least || "any" };
  return (
    <label class="field">
      {label}
      <input {...common} {...kind} />
    </label>
  );
}

/** A field that is either blank or has the value `on`. */
export function Switch({ draft, field, label, hint, on = "on" }: FieldProps & { hint: string; on?: string }) {
  return (
    <label class="check" title={hint}>
      <input
        type="checkbox"
        name={field}
        checked={draft.search[field] !== ""}
        onChange={(event) => draft.change({ [field]: event.currentTarget.checked ? on : "" })}
      />
      {label}
    </label>
  );
}
