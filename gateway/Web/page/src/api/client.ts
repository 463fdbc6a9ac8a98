import type { Collection, PropertyInfo, Status } from "./messages";

const KEY = "graphsieve-key";
const UNAUTHENTICATED = 16;
const PERMISSION_DENIED = 7;
const UNAVAILABLE = 14;

export class ApiError extends Error {
  readonly needsKey: boolean;

  constructor(status: Status) {
    super(status.message);
    this.needsKey = status.code === UNAUTHENTICATED || status.code === PERMISSION_DENIED;
  }

  static unreachable(): ApiError {
    return new ApiError({ code: UNAVAILABLE, message: "the server cannot be reached. Is it still running?" });
  }

  /** A proxy may answer in its own words, and not with a status. */
  static fromBody(body: string, httpStatus: number): ApiError {
    try {
      const status: Status = JSON.parse(body);
      if (status.message) return new ApiError(status);
    } catch {}
    return new ApiError({ code: UNAVAILABLE, message: `the server answered with HTTP status ${httpStatus}` });
  }
}

/** The key lasts as long as the tab, and is never part of a link. */
export const apiKey = {
  get: (): string => sessionStorage.getItem(KEY) ?? "",
  set: (key: string): void => sessionStorage.setItem(KEY, key),
};

export const keyHeader = (): Record<string, string> => (apiKey.get() ? { authorization: `Bearer ${apiKey.get()}` } : {});

/** Paths are relative, so that the page also works under a proxy's prefix. A file is sent as it is. */
export async function post<T>(
  path: string,
  request: object,
  read: (response: Response) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  try {
    const headers = { "content-type": "application/json", ...keyHeader() };
    const body = request instanceof File ? request : JSON.stringify(request);
    const response = await fetch(path, { method: "POST", headers, body, signal });
    if (!response.ok) throw ApiError.fromBody(await response.text(), response.status);
    return await read(response);
  } catch (error) {
    throw error instanceof TypeError ? ApiError.unreachable() : error;
  }
}

export const postJson = <T>(path: string, request: object, signal?: AbortSignal): Promise<T> =>
  post(path, request, (response) => response.json(), signal);

export const call = <T>(method: string, request: object, signal?: AbortSignal): Promise<T> =>
  postJson(`v1/${method}`, request, signal);

/** All messages of a stream, once it has ended. */
export async function callStream<T extends object>(method: string, request: object, signal: AbortSignal): Promise<T[]> {
  const lines = (await post(`v1/${method}`, request, (response) => response.text(), signal)).split("\n").filter(Boolean);
  return lines.map((line) => {
    const reply: T | { failure: Status } = JSON.parse(line);
    if ("failure" in reply) throw new ApiError(reply.failure);
    return reply;
  });
}

export async function listCollections(signal: AbortSignal): Promise<Collection[]> {
  const all: Collection[] = [];
  let pageToken = "";
  do {
    const page = await call<{ collections: Collection[]; nextPageToken: string }>("ListCollections", { pageToken }, signal);
    all.push(...page.collections);
    pageToken = page.nextPageToken;
  } while (pageToken);
  return all;
}

/** Each name once, although the server lists it twice if it is both stored and computed. */
export async function listProperties(collection: string, signal: AbortSignal): Promise<PropertyInfo[]> {
  const { properties } = await call<{ properties: PropertyInfo[] }>("ListProperties", { collection }, signal);
  return [...new Map(properties.map((property) => [property.name, property])).values()];
}
