import { useEffect, useState } from "preact/hooks";
import type { Refusal } from "../api.ts";

const POLL_MS = 1000;
const PATIENCE_MS = 8000;
const TOKEN_KEY = "mistral-token";

/** Its status is 0 if the server did not answer. */
class RequestError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export function keepToken(token: string): void {
  // Anything else is no token, and would make `fetch` throw.
  localStorage.setItem(TOKEN_KEY, token.replace(/[^!-~]/g, ""));
}

export async function request<Reply>(path: string, method = "GET"): Promise<Reply> {
  const token = localStorage.getItem(TOKEN_KEY);
  const headers = { "x-requested-with": "mistral", ...(token && { authorization: `Bearer ${token}` }) };
  try {
    const response = await fetch(`api/${path}`, {
      method,
      headers,
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    const reply: unknown = await response.json();
    if (response.ok) return reply as Reply;
    throw new RequestError((reply as Refusal).error, response.status);
  } catch (error) {
    throw error instanceof RequestError
      ? error
      : new RequestError("the dashboard's server does not answer", 0);
  }
}

export interface Live<Data> {
  /** The last reply, which stays through an outage. */
  readonly data?: Data;
  readonly error?: RequestError;
  readonly refresh: () => void;
}

/** Asks again a second after each reply, while the page can be seen. */
export function useLive<Data>(path: string): Live<Data> {
  const [state, setState] = useState<Omit<Live<Data>, "refresh">>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    let isWanted = true;
    let timer: number | undefined;
    const poll = async (isFirst: boolean): Promise<void> => {
      if (isFirst || !document.hidden) {
        const news = await request<Data>(path).then(
          (data) => ({ data, error: undefined }),
          (error: RequestError) => (error.status === 404 ? { data: undefined, error } : { error }),
        );
        if (isWanted) setState((known) => ({ ...known, ...news }));
      }
      if (isWanted) timer = window.setTimeout(() => void poll(false), POLL_MS);
    };
    void poll(true);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [path, round]);
  return { ...state, refresh: () => setRound((count) => count + 1) };
}
