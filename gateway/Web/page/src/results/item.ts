import type { Hit, StoredRecord, Structure } from "../api/messages";

/** A record as the results show it. */
export interface Item {
  record: StoredRecord;
  /** Absent for a record that is only listed. With `isInside`, the record was found in the query. */
  match?: { hit: Hit; query: Structure; isInside: boolean };
}
