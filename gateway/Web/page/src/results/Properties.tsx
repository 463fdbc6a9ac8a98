import type { StoredRecord, Value } from "../api/messages";
import { valueText } from "../shell/words";

/** Computed numbers come with all the digits of a double, and chemists read four decimals at most. */
export function propertyText({ properties }: StoredRecord, name: string): string {
  const value: Value | undefined = Object.hasOwn(properties, name) ? properties[name] : undefined;
  if (value?.number !== undefined && name.startsWith("mol.")) return String(Number(value.number.toFixed(4)));
  return value ? valueText(value) : "";
}

/** A long name may break after an underscore or a full stop. */
export function PropertyName({ name }: { name: string }) {
  return <>{name.split(/(?<=[_.])/).flatMap((part, index) => (index === 0 ? [part] : [<wbr key={index} />, part]))}</>;
}

export function Properties({ record, names }: { record: StoredRecord; names: string[] }) {
  return (
    <dl>
      {names
        .filter((name) => Object.hasOwn(record.properties, name))
        .map((name) => (
          <div key={name}>
            <dt>
              <PropertyName name={name} />
            </dt>
            <dd title={propertyText(record, name)}>{propertyText(record, name)}</dd>
          </div>
        ))}
    </dl>
  );
}
