import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { batch } from "@railyield/pipeline";
import { afterEach, expect } from "vitest";
import { example, folderWith, root, until } from "../../../test-data/support.ts";
import { Clock } from "../src/clock.ts";
import { serve } from "../src/index.ts";

export const [TODAY, DATE, NEXT] = ["2030-02-25", "2030-03-05", "2030-03-06"];
export const MARKET = { date: DATE, from: "Hannover", to: "Fulda" };

// `today` pins only the date, and a rush late in a period gets no surcharge. So in this process the clock runs on from 09:00.
const [realNow, begun] = [Clock.prototype.now, performance.now()];
Clock.prototype.now = function () {
  const moment = realNow.call(this);
  return this.isPinned ? Math.floor(moment) + 9 / 24 + (performance.now() - begun) / 86_400_000 : moment;
};

export async function priced(config = {}, more = {}) {
  const out = more.out ?? folderWith();
  const settings = { workers: 1, forecast: { top: 8 }, ...config, pricing: { bound: "none", ...config.pricing } };
  const { failed } = await batch(more.feed ?? example("gtfs"), {
    from: DATE,
    today: TODAY,
    ...more,
    out,
    config: settings,
  });
  expect(failed).toEqual([]);
  return out;
}

export function copyOf(folder) {
  const copy = folderWith();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

let count = 0;
export const saleOf = (offer, passengers = 1, date = DATE) => ({
  id: `sale ${++count}`,
  date,
  legs: offer.legs,
  class: offer.class,
  price: offer.price,
  passengers,
});

export function clientOf(url, token = undefined) {
  const request = async (path, body, headers = {}) => {
    const response = await fetch(url + path, {
      method: body === undefined ? "GET" : "POST",
      headers: {
        ...(body !== undefined && { "content-type": "application/json" }),
        ...(token && { authorization: `Bearer ${token}` }),
        ...headers,
      },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    const [text, type] = [await response.text(), response.headers.get("content-type")];
    return { status: response.status, type, body: type?.includes("json") ? JSON.parse(text) : text };
  };
  const ok = async (path, body = undefined) => {
    const answer = await request(path, body);
    expect(answer.status, JSON.stringify(answer.body)).toBeLessThan(300);
    return answer.body;
  };
  const get = (path, query) => ok(`${path}?${new URLSearchParams(query)}`);
  const answer = (query = {}) => get("/v1/offers", { ...MARKET, ...query });
  const offers = async (query = {}) => (await answer(query)).offers;
  const preview = async (change) => {
    let own = await ok("/v1/previews", {
      from_date: DATE,
      to_date: DATE,
      author: "analyst",
      reason: "a test",
      ...change,
    });
    await until(async () => {
      own = await ok(`/v1/previews/${own.id}`);
      return own.status !== "running";
    });
    return own;
  };
  return { url, request, ok, get, answer, offers, preview, sell: (...sales) => ok("/v1/sales", sales) };
}

const running = [];
afterEach(() => Promise.all(running.splice(0).map((stop) => stop())));

/** A service in this process, stopped after the test. It prices nothing again unless it is told to. */
export async function started(folder, options = {}) {
  const lines = [];
  const service = await serve(folder, {
    port: 0,
    today: TODAY,
    repriceEvery: "never",
    logStream: { write: (line) => lines.push(line) },
    ...options,
  });
  running.push(service.close);
  return { ...clientOf(service.url), close: service.close, lines };
}

/** A service in a process of its own. `before` are shell commands that set its limits. */
export async function spawned(folder, before = "") {
  const script = `import { serve } from ${JSON.stringify(join(root, "apps/server/dist/index.js"))};
    console.log((await serve(process.argv[1], { port: 0, today: "${TODAY}", repriceEvery: "never", logLevel: "silent" })).url);`;
  const child = spawn(
    "bash",
    ["-c", `${before}\nexec "$@"`, "bash", process.execPath, "--input-type=module", "-e", script, folder],
    { stdio: ["ignore", "pipe", "inherit"] },
  );
  const ended = once(child, "close");
  const kill = () => child.kill("SIGKILL") && ended;
  running.push(kill);
  const [line] = await once(child.stdout, "data");
  return { ...clientOf(String(line).trim()), kill };
}
