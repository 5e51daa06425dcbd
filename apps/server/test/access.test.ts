import { get } from "node:http";
import { beforeAll, expect, test, vi } from "vitest";
import { fileWith } from "../../../test-data/support.ts";
import { clientOf, copyOf, priced, saleOf, started } from "./service.ts";

vi.mock("../src/plans/helper-process.ts", () => import("./helpers-in-process.ts"));

let batch;
beforeAll(async () => {
  batch = await priced();
});

const ROLES = ["quote", "sell", "analyse"];
const secretOf = (role) => `${role}-0123456789abcdef`;
const tokens = fileWith(
  "tokens.csv",
  `Name;Role;Token\r\n${ROLES.map((role) => `the ${role} desk;${role.toUpperCase()};${secretOf(role)}\r\n`).join("")}`,
);
const NEEDS = {
  "get /": "none",
  "get /health": "none",
  "get /openapi.json": "none",
  "get /metrics": "quote",
  "get /v1/offers": "quote",
  "post /v1/quotes": "quote",
  "post /osdm/offers": "quote",
  "post /v1/sales": "sell",
  "post /v1/rival-prices": ["sell", "analyse"],
};

test("every route refuses a missing or unknown token and the wrong role, and no token is logged", async () => {
  const service = await started(copyOf(batch), { tokens, logLevel: "debug" });
  const { paths } = await service.ok("/openapi.json");
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method, path]),
  );
  expect(routes.length).toBeGreaterThan(16);
  for (const [method, path] of routes) {
    const needed = NEEDS[`${method} ${path}`] ?? "analyse";
    for (const role of [undefined, "unknown", ...ROLES]) {
      const { status } = await clientOf(service.url, role && secretOf(role)).request(
        `${path.replace("{id}", "1")}?token=${secretOf("sell")}`,
        method === "post" ? {} : undefined,
      );
      const refusal =
        needed === "none"
          ? undefined
          : !ROLES.includes(role)
            ? 401
            : [needed].flat().some((each) => ["quote", role].includes(each))
              ? undefined
              : 403;
      expect([401, 403].includes(status) ? status : undefined, `${method} ${path} as ${role}`).toBe(refusal);
    }
  }
  expect(service.lines.map((line) => JSON.parse(line).caller)).toContain("the sell desk");
  expect(service.lines.join()).not.toMatch(/0123456789/);
});

test("another host needs tokens, and a faulty file of tokens is named without them", async () => {
  await expect(started(batch, { host: "0.0.0.0" })).rejects.toThrow(/needs --tokens/);
  for (const [text, message] of [
    [`constraints,sell,${secretOf("sell")}\nweb,quote,${secretOf("quote")}\n`, /columns name, role and token$/],
    [
      `name,role,token\nshop,${secretOf("sell")},sell\n`,
      /row 2, column role: the role must be one of quote, sell, analyse$/,
    ],
    ["name,role,token\nshop,sell,short\n", /at least 16/],
  ])
    await expect(started(batch, { tokens: fileWith("tokens.csv", text) })).rejects.toThrow(message);
});

test("on loopback, a foreign Host or Origin is refused, and so is what a form could post", async () => {
  const service = await started(copyOf(batch));
  const sales = [saleOf((await service.offers())[0])];
  const statusAt = (host) =>
    new Promise((resolve) =>
      get(`${service.url}/health`, { headers: { host } }, (response) => resolve(response.resume().statusCode)),
    );
  expect(
    await Promise.all(["constraints.example", "localhost.example", "127.0.0.1.example", "localhost:1"].map(statusAt)),
  ).toEqual([403, 403, 403, 200]);
  for (const [headers, status] of [
    [{ origin: "https://constraints.example" }, 403],
    [{ origin: "http://127.0.0.1:1" }, 403],
    [{ origin: "null" }, 403],
    [{ "content-type": "text/plain" }, 415],
    [{ origin: service.url }, 200],
  ])
    expect((await service.request("/v1/sales", sales, headers)).status, JSON.stringify(headers)).toBe(status);
});

test("bodies, lists and rates beyond their limits are refused, and the metrics count it", async () => {
  const service = await started(copyOf(batch), { rateLimit: 20 });
  const answers = [
    await service.request("/v1/sales", Array(1001).fill({})),
    await service.request("/v1/sales", `[${" ".repeat(1 << 20)}]`),
    await service.request("/v1/sales", "[{"),
    await service.request("/%zz"),
    await service.request("/v2/offers"),
  ];
  expect(answers.map(({ status, type }) => `${status} ${type.split(";")[0]}`)).toEqual(
    [413, 413, 400, 400, 404].map((status) => `${status} application/problem+json`),
  );
  expect(await service.ok("/metrics")).toMatch(
    /railyield_request_seconds_count\{route="\/v1\/sales",status="413"\} 2[\s\S]*railyield_days 1/,
  );
  const probes = await Promise.all(Array.from({ length: 200 }, () => service.request("/health")));
  expect(new Set(probes.map(({ status }) => status))).toEqual(new Set([200]));
  const flood = await Promise.all(Array.from({ length: 200 }, () => service.request("/metrics")));
  expect(new Set(flood.map(({ status }) => status))).toEqual(new Set([200, 429]));
});
