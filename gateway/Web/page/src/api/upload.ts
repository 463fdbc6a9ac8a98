import { ApiError, keyHeader } from "./client";
import type { ImportResponse } from "./importing";
import type { Status } from "./messages";

/** The browser hashes a file only in one piece. */
const LARGEST_HASHED_BYTES = 512 << 20;

export interface UploadListener {
  sent(bytes: number): void;
  replied(reply: ImportResponse): void;
}

/** Lets the server see that a file was imported before, so that its records with no id are not added twice. */
async function contentId(file: File): Promise<string> {
  if (!window.isSecureContext || file.size > LARGEST_HASHED_BYTES) return "";
  const digest = await crypto.subtle.digest("SHA-256", await new Blob([file.name, "/", file]).arrayBuffer());
  return Array.from(new Uint8Array(digest, 0, 16), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Imports a file. It uses XMLHttpRequest, since fetch does not report how much has been sent. */
export async function upload(
  file: File,
  header: Record<string, string>,
  listener: UploadListener,
  signal: AbortSignal,
): Promise<void> {
  const query = new URLSearchParams({ ...header, fileName: file.name, contentId: await contentId(file) });
  signal.throwIfAborted();
  const request = new XMLHttpRequest();
  request.open("POST", `v1/Import?${query}`);
  const headers = { accept: "application/x-ndjson", "content-type": "application/octet-stream", ...keyHeader() };
  for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);

  return new Promise((resolve, reject) => {
    let taken = 0;
    const takeLines = () => {
      const end = request.status === 200 ? request.responseText.lastIndexOf("\n") + 1 : 0;
      for (const line of request.responseText.slice(taken, end).split("\n").filter(Boolean)) {
        const reply: ImportResponse | { failure: Status } = JSON.parse(line);
        if ("failure" in reply) reject(new ApiError(reply.failure));
        else listener.replied(reply);
      }
      taken = end;
    };
    request.upload.onprogress = (event) => listener.sent(event.loaded);
    request.onprogress = takeLines;
    request.onload = () => {
      takeLines();
      if (request.status === 200) resolve();
      else reject(ApiError.fromBody(request.responseText, request.status));
    };
    request.onerror = () => reject(ApiError.unreachable());
    request.onabort = () => reject(signal.reason);
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}
