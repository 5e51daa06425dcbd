import { useEffect, useState } from "preact/hooks";

export class ApiError extends Error {
  readonly status: number;

  constructor(status: number, detail: string) {
    super(detail);
    this.status = status;
  }
}

export const TOKEN_KEY = "railyield token";
export type Query = Record<string, string | undefined>;

export function withQuery(path: string, query: Query): string {
  const text = new URLSearchParams(
    Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1])),
  ).toString();
  return text ? `${path}?${text}` : path;
}

function authorization(): Record<string, string> {
  const token = sessionStorage.getItem(TOKEN_KEY);
  return token ? { authorization: `Bearer ${token}` } : {};
}

/** Saves a table. A plain link could not bear the token. */
export async function download(path: string, name: string): Promise<void> {
  const response = await fetch(`v1/${path}`, { headers: authorization() });
  if (!response.ok) throw new ApiError(response.status, `The service answered ${response.status}.`);
  Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(await response.blob()),
    download: name,
  }).click();
}

const FIELDS: Record<string, string> = {
  from_date: "first departure day",
  to_date: "last departure day",
  ends: "last day of sale",
  until: "last day",
  train_no: "train",
  mode: "rival",
};

/** A refusal names a field as a program knows it. */
const inWords = (detail?: string): string | undefined =>
  detail?.replace(
    /\b(?:body|querystring|params)\/(\w+): ([^;]*)/g,
    (_, field: string, cause: string) =>
      `${FIELDS[field] ?? field} ${/undefined|Too small.*string/.test(cause) ? "is missing" : `is not valid (${cause})`}`,
  );

/** A GET, or with a body a POST. Paths are relative, so the workbench also works behind a proxy's prefix. */
export async function call<T>(path: string, body?: object): Promise<T> {
  const response = await fetch(`v1/${path}`, {
    method: body ? "POST" : "GET",
    headers: {
      ...(body && { "content-type": "application/json" }),
      ...authorization(),
    },
    body: body && JSON.stringify(body),
  }).catch(() => {
    throw new ApiError(0, "The service does not answer.");
  });
  const answer = await response.json().catch(() => ({}));
  if (!response.ok)
    throw new ApiError(response.status, inWords(answer.detail) ?? `The service answered ${response.status}.`);
  return answer;
}

export interface Loading<T> {
  data?: T;
  error?: ApiError;
  /** Whether `data` is still that of an earlier path. */
  isOutdated: boolean;
  reload: () => void;
}

/** Loads a path, and again at an interval while the page is in view. What was loaded stays while the next is on its way. */
export function useApi<T>(path: string | undefined, everySeconds = 0): Loading<T> {
  const [state, setState] = useState<{ data?: T; error?: ApiError; path?: string }>({});
  const [round, setRound] = useState(0);
  const reload = (): void => setRound((count) => count + 1);
  useEffect(() => {
    let isWanted = true;
    let timer: number | undefined;
    const load = async (own: string): Promise<void> => {
      const next = await call<T>(own).then(
        (data) => ({ data, error: undefined }),
        (error: ApiError) => ({ error }),
      );
      if (!isWanted) return;
      setState((before) => ({ data: before.path === own ? before.data : undefined, ...next, path: own }));
      const again = (): void => {
        timer = window.setTimeout(() => (document.hidden ? again() : load(own)), 1000 * everySeconds);
      };
      if (everySeconds > 0) again();
    };
    if (path) void load(path);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [path, round, everySeconds]);
  return {
    data: state.data,
    error: state.path === path ? state.error : undefined,
    isOutdated: state.path !== path,
    reload,
  };
}
