import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { command } from "../processes.ts";

export const JSON_BODY = { "content-type": "application/json" };

/** The memory of a process and its children in MB, with shared pages counted once. It needs Linux. */
async function memoryOf(pid: number): Promise<number> {
  const read = (name: string): Promise<string> => readFile(`/proc/${pid}/${name}`, "utf8").catch(() => "");
  const children = (await read(`task/${pid}/children`)).split(" ").filter(Boolean);
  const own = Number(/^Pss: +(\d+)/m.exec(await read("smaps_rollup"))?.[1] ?? 0) / 1024;
  return (await Promise.all(children.map((child) => memoryOf(Number(child))))).reduce((sum, more) => sum + more, own);
}

/** A price service in a process of its own. */
export interface Served {
  url: string;
  /** The seconds until its port was open. */
  startUp: number;
  call: <T>(path: string, body?: object) => Promise<T>;
  /** The most MB since this was last asked. */
  peak: () => Promise<number>;
}

export async function whileServing(
  folder: string,
  today: string,
  use: (served: Served) => Promise<void>,
  ...flags: string[]
): Promise<void> {
  const started = performance.now();
  const child = spawn(process.execPath, [command(), "serve", folder, "--port", "0", "--today", today, ...flags], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const closed = once(child, "close");
  let most = 0;
  const look = async (): Promise<void> => {
    most = Math.max(most, await memoryOf(child.pid as number));
  };
  const watch = setInterval(look, 500);
  try {
    const [line] = await Promise.race([once(child.stdout, "data"), closed]);
    const [url] = /http\S+/.exec(String(line)) ?? [];
    if (!url) throw new Error(`the service did not start on ${folder}`);
    await use({
      url,
      startUp: (performance.now() - started) / 1000,
      async call<T>(path: string, body?: object) {
        const answer = await fetch(
          url + path,
          body && { method: "POST", headers: JSON_BODY, body: JSON.stringify(body) },
        );
        if (!answer.ok) throw new Error(`${path} failed: ${await answer.text()}`);
        return answer.json() as T;
      },
      async peak() {
        await look();
        const found = most;
        most = 0;
        return found;
      },
    });
  } finally {
    clearInterval(watch);
    child.kill();
    await closed;
  }
}
