import { post } from "./client";

/** Saves the file that the route returns, under the server's name for it. `warning` says what the file lacks, if anything. */
export async function download(path: string, request: object, signal: AbortSignal): Promise<{ name: string; warning: string }> {
  const read = async (response: Response) => ({ headers: response.headers, content: await response.blob() });
  const { headers, content } = await post(path, request, read, signal);
  const name = decodeURIComponent(headers.get("content-disposition")?.match(/filename\*=UTF-8''([^;]+)/)?.[1] ?? "hits");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return { name, warning: headers.get("graphsieve-warning") ?? "" };
}
