// The calls that list a collection's duplicates.
import { call, callStream } from "../api/client";
import type { Int64, StoredRecord } from "../api/messages";
import { identityOf } from "../search/families";
import { filterOf } from "../search/request";
import type { Search } from "../search/search";

interface Reply {
  members: { group: Int64; id: string }[];
  summary?: { groups: Int64; members: Int64; records: Int64; notes: string[] };
}

/** The ids in each group, largest group first. The server's order has no meaning, so ties go by id, to keep pages stable. */
export async function listGroups(search: Search, signal: AbortSignal) {
  const request = { collections: [search.collection], filter: filterOf(search), ...identityOf(search) };
  const replies = await callStream<Reply>("ListDuplicates", request, signal);
  const summary = replies.at(-1)?.summary;
  if (!summary) throw new Error("the list broke off before its end");
  const byNumber = new Map<Int64, string[]>();
  for (const { group, id } of replies.flatMap(({ members }) => members)) {
    if (!byNumber.has(group)) byNumber.set(group, []);
    byNumber.get(group)?.push(id);
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  const groups = [...byNumber.values()].sort((one, other) => other.length - one.length || compare(one[0] ?? "", other[0] ?? ""));
  return { groups, summary };
}

export const getRecords = (collection: string, ids: string[], signal: AbortSignal): Promise<StoredRecord[]> =>
  Promise.all(ids.map(async (id) => (await call<{ record: StoredRecord }>("GetRecord", { collection, id }, signal)).record));
