// The calls that fetch a numbered page of hits.
import { call } from "../api/client";
import type { Hit, SearchResponse, Structure, Summary } from "../api/messages";
import { readQuery } from "../search/queries";
import { isBrowsing, requestOf, serviceOf } from "../search/request";
import type { Search } from "../search/search";
import type { Sort } from "./view";

export const PAGE_SIZE = 24;

/** A cancelled call returns nothing. So a search first gets this long, and a slow one has hits to show if it is stopped. */
const FIRST_TRY_SECONDS = 1;

/** A search's hits in one order. Tokens lead only forwards, so it keeps those of the pages seen, by their numbers. */
export interface Listing {
  search: Search;
  sort?: Sort;
  tokens: Map<number, string>;
}

export interface Found {
  listing: Listing;
  page: number;
  hits: Hit[];
  summary: Summary;
  /** Absent where records are only listed. */
  query?: Structure;
  /** The time limit under which the hits were found, if that was not the search's own. */
  seconds?: number;
}

export const ask = async (search: Search, options: object, signal: AbortSignal) =>
  (await call<SearchResponse>(`Search${serviceOf(search)}`, requestOf(search, { allowPartial: true, ...options }), signal))
    .result;

/** A reply ends early if it would grow too large, so this may take several. */
async function takeHits({ search, sort }: Listing, token: string, count: number, options: object, signal: AbortSignal) {
  let hits: Hit[] = [];
  for (let pageToken = token; ; ) {
    const { hits: more, summary } = await ask(search, { ...options, sort, pageToken, limit: count - hits.length }, signal);
    [hits, pageToken] = [hits.concat(more), summary.nextPageToken];
    if (hits.length >= count || !pageToken || !summary.complete) return { hits, summary };
  }
}

/** Blank for the first page, and for one that is past the last. */
async function tokenOf(listing: Listing, page: number, signal: AbortSignal): Promise<string> {
  if (page === 1) return "";
  return listing.tokens.get(page) ?? (await takeHits(listing, "", (page - 1) * PAGE_SIZE, {}, signal)).summary.nextPageToken;
}

export async function findPage(
  listing: Listing,
  wantedPage: number,
  columns: string[],
  signal: AbortSignal,
  report: (early: Found) => void,
): Promise<Found> {
  const { search } = listing;
  const token = await tokenOf(listing, wantedPage, signal);
  const page = token ? wantedPage : 1;
  const parts = { includeMappings: true, includeGraphs: true, includeProperties: true, columns, allowUnknownProperties: true };
  const take = (limit: object) => takeHits(listing, token, PAGE_SIZE, { ...parts, ...limit }, signal);

  const isShort = Number(search.timeout) > 0 && Number(search.timeout) <= FIRST_TRY_SECONDS;
  let [result, query] = await Promise.all([
    take(isShort ? {} : { timeoutSeconds: FIRST_TRY_SECONDS }),
    isBrowsing(search) ? undefined : readQuery(search, signal),
  ]);
  if (!isShort && result.summary.incompleteReason?.reason === "DEADLINE_EXCEEDED") {
    report({ ...result, listing, page, query, seconds: FIRST_TRY_SECONDS });
    result = await take({});
  }
  if (result.summary.nextPageToken) listing.tokens.set(page + 1, result.summary.nextPageToken);
  return { ...result, listing, page, query };
}
