/** Follows the service, by polling and by its event stream. */
import { get, request } from "./api.js";

const PATIENCE = 6000;

/** The service sends something every 5 s, so a stream that is silent for this long is dead. */
const SILENCE = 15_000;

/** Resolves after a time, or as soon as the signal aborts. */
export function pause(millis, signal) {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : millis);
    signal.addEventListener("abort", end);
  });
}

/**
 * Gets a route again and again. An answer that takes too long is a failure.
 * @param {{every: number, signal: AbortSignal, onAsk?: Function, onData: Function, onError: Function}} options
 * @returns {() => void} asks again without waiting
 */
export function poll(route, { every, signal, onAsk, onData, onError }) {
  let wake = new AbortController();
  signal.addEventListener("abort", () => wake.abort());
  (async () => {
    while (!signal.aborted) {
      wake = new AbortController();
      onAsk?.();
      const show = await get(route, AbortSignal.timeout(PATIENCE)).then(
        (data) => () => onData(data),
        (error) => () => onError(error),
      );
      if (!signal.aborted) show();
      await pause(every, wake.signal);
    }
  })();
  return () => wake.abort();
}

/**
 * Reads server-sent events, and reconnects. EventSource could not carry the token.
 * @param {{signal: AbortSignal, onEvent: (name: string, data: object) => void, onBreak: Function}} options
 */
export async function listen(route, { signal, onEvent, onBreak }) {
  while (!signal.aborted) {
    const attempt = new AbortController();
    const drop = () => attempt.abort();
    signal.addEventListener("abort", drop);
    let watchdog = setTimeout(drop, SILENCE);
    try {
      const response = await request(route, { signal: attempt.signal, headers: { Accept: "text/event-stream" } });
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      let rest = "";
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        clearTimeout(watchdog);
        watchdog = setTimeout(drop, SILENCE);
        const blocks = (rest + chunk.value).split(/\r?\n\r?\n/);
        rest = blocks.pop();
        for (const block of blocks) {
          const data = [...block.matchAll(/^data: ?(.*)$/gm)].map((match) => match[1]).join("\n");
          if (data) onEvent(block.match(/^event: ?(.*)$/m)?.[1], JSON.parse(data));
        }
      }
    } catch {
      // A stream that fails is handled as one that ends.
    }
    clearTimeout(watchdog);
    signal.removeEventListener("abort", drop);
    drop();
    if (!signal.aborted) onBreak();
    await pause(3000, signal);
  }
}
