// The parts of an import's messages that the page reads.
import type { Collection, Int64 } from "./messages";

export interface RecordNotice {
  member: string;
  position: Int64;
  line: Int64;
  message: string;
}

export interface ImportSummary {
  collection: Collection;
  revision: Int64;
  imported: Int64;
  replaced: Int64;
  replacedByDifferentStructure: Int64;
  refused: Int64;
  warnings: Int64;
  warningTotals: { example: string; count: Int64 }[];
}

export interface ImportResponse {
  refused: RecordNotice[];
  warnings: RecordNotice[];
  progress?: { bytesRead: Int64; recordsRead: Int64; imported: Int64; refused: Int64 };
  summary?: ImportSummary;
}
