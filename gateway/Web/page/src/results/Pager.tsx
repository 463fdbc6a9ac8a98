import type { Address } from "../shell/address";
import { whole } from "../shell/words";

export interface Paging extends Pick<Address, "show"> {
  page: number;
  hasNext: boolean;
  loading: boolean;
}

export function Pager({ page, hasNext, show, skipped, shown }: Paging & { skipped: number; shown: number }) {
  if (page === 1 && !hasNext) return null;
  const go = (next: number) => {
    show({ page: String(next), hit: "" });
    document.querySelector(".output")?.scrollIntoView();
  };
  return (
    <nav class="pager" aria-label="Pages">
      <button type="button" disabled={page === 1} onClick={() => go(page - 1)}>
        Previous
      </button>
      <span>{shown > 0 && `${whole(skipped + 1)} to ${whole(skipped + shown)}`}</span>
      <button type="button" disabled={!hasNext} onClick={() => go(page + 1)}>
        Next
      </button>
    </nav>
  );
}
