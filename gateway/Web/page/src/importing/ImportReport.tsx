import type { RecordNotice } from "../api/importing";
import { Failure } from "../shell/Failure";
import { contents, plural, whole } from "../shell/words";
import type { ImportState } from "./useImport";

interface Props {
  file: File;
  state: ImportState;
  onRetry(): void;
  onFinish(): void;
}

export function ImportReport({ file, state, onRetry, onFinish }: Props) {
  const { progress, summary, error, running } = state;
  const stored = Number(progress?.imported ?? 0);
  const lost = Number(summary?.replacedByDifferentStructure ?? 0);
  return (
    <div class="stack">
      {running && (
        <div>
          <progress aria-label="Import" max={2 * file.size} value={state.sentBytes + Number(progress?.bytesRead ?? 0)} />
          <p role="status">{progress ? `${plural(progress.recordsRead, "record")} read…` : "Sending the file…"}</p>
        </div>
      )}
      {error && (
        <Failure
          title={stored ? `Stopped with ${plural(stored, "record")} stored` : "The import failed"}
          error={error}
          onRetry={onRetry}
        />
      )}
      {summary && !running && !error && (
        <div class={Number(summary.refused) || lost ? "notice warning" : "notice success"} role="status">
          <strong>
            Imported {plural(summary.imported, "record")}
            {Number(summary.replaced) > 0 && `, replaced ${whole(summary.replaced)}`}
            {Number(summary.refused) > 0 && `, refused ${whole(summary.refused)}`}
          </strong>
          <p>
            “{summary.collection.name}” holds {contents(summary.collection)}.
          </p>
          {lost > 0 && (
            <p>{plural(lost, "record was", "records were")} replaced by a different structure. “Keep both” keeps them all.</p>
          )}
        </div>
      )}
      <Notices title="Refused" notices={state.refused} total={Number(progress?.refused ?? 0)} />
      <Notices title="Imported with a warning" notices={state.warnings} total={Number(summary?.warnings ?? 0)} />
      {summary?.warningTotals.map(({ example, count }) => (
        <p key={example} class="hint">
          {plural(count, "warning")} in all like this one: {example}
        </p>
      ))}
      <footer>
        <button type="button" class={summary && !running ? "primary" : ""} onClick={onFinish} ref={running ? null : focus}>
          {running ? "Stop" : summary ? "Search it" : "Close"}
        </button>
      </footer>
    </div>
  );
}

const focus = (button: HTMLButtonElement | null): void => button?.focus();

function Notices({ title, notices, total }: { title: string; notices: RecordNotice[]; total: number }) {
  if (notices.length === 0) return null;
  return (
    <section>
      <h3>{total > notices.length ? `${title}: the first ${whole(notices.length)} of ${whole(total)}` : title}</h3>
      <div class="scroll">
        <table aria-label={title}>
          <tbody>
            {notices.map(({ member, line, position, message }) => (
              <tr key={`${member} ${position} ${message}`}>
                <th scope="row">
                  {Number(line) ? `Line ${line}` : Number(position) ? `Record ${position}` : "The file"}
                  {member && ` in ${member}`}
                </th>
                <td>
                  {message}
                  {!Number(position) && Number(line) > 0 && " (the file was read no further)"}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
