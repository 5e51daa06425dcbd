import { forecastDemand } from "@railyield/forecast";
import { assembleDay } from "@railyield/pricing";
import { type Replication, type SimulationSettings, summarise } from "@railyield/simulator";
import type { Arguments } from "../arguments.ts";
import { percent, startTable, whole } from "../print.ts";
import { loadNetwork } from "../rail-cases.ts";
import { type Rail, simulatorOf } from "../thesis/learning.ts";

type Customers = SimulationSettings["customers"];
/** By policy, its runs in each replication. */
type Outcome = Record<string, Replication["runs"]>;
type Sell = (customers: Customers, rising?: boolean) => Promise<Outcome>;
type Gain = (own: Replication["runs"], baseline: Replication["runs"]) => string;

const POLICIES = ["network", "network-learning", "discount"];
const MARKETS = 8;
const WAITING_SHARES = [0.3, 1];

/** Every case has the same seats, forecast errors and level of demand: the base demand of logit customers. */
async function prepare(rail: Rail, replications: number): Promise<Sell> {
  const day = { ...rail, ...assembleDay(rail) };
  const demand = await simulatorOf(day, { demand: "base" }).demandFactor();
  console.log(`${replications} replications of ${MARKETS} markets at ${demand.toFixed(2)} times the forecast`);
  return async (customers, rising = false) => {
    const input = { ...day, rules: { ...day.rules, rising } };
    const simulator = simulatorOf(input, { policies: POLICIES, forecast: "correlated", demand, customers });
    const all: Replication[] = [];
    for (let index = 0; index < replications; index++) all.push(await simulator.replicate(index));
    return Object.fromEntries(POLICIES.map((policy, k) => [policy, all.map(({ runs }) => runs[k])]));
  };
}

async function kinds(sell: Sell, gain: Gain): Promise<void> {
  const row = startTable(
    "Policies among other customers",
    "customers",
    "revenue of network",
    "network over discount",
    "network-learning over network",
  );
  for (const kind of ["logit", "budget", "cliff", "waiting"] as const) {
    const { network, discount, "network-learning": learning } = await sell({ kind });
    const total = network.flatMap(({ revenue }) => revenue).reduce((sum, revenue) => sum + revenue);
    row(kind, whole(total / network.length), gain(network, discount), gain(learning, network));
  }
}

async function costs(sell: Sell, gain: Gain): Promise<void> {
  const [prompt, promptRising] = [await sell({ kind: "budget" }), await sell({ kind: "budget" }, true)];
  const row = startTable(
    "What waiting and rising prices do to revenue",
    "who waits",
    "policy",
    "waiting",
    "rising, if they still wait",
    "rising, if it ends the waiting",
  );
  for (const policy of POLICIES) row("nobody", policy, "", gain(promptRising[policy], prompt[policy]), "");
  for (const share of WAITING_SHARES) {
    const customers: Customers = { kind: "waiting", waiting: { share } };
    const [free, rising] = [await sell(customers), await sell(customers, true)];
    for (const policy of POLICIES)
      row(
        percent(share, 0),
        policy,
        gain(free[policy], prompt[policy]),
        gain(rising[policy], free[policy]),
        gain(promptRising[policy], free[policy]),
      );
  }
}

/** Revenue among customers who are no logit, on assumed demand, seats, fares and budgets. */
export async function waiting(args: Arguments): Promise<void> {
  const parts = (args.parts ?? "kinds,waiting").split(",");
  const network = await loadNetwork(args);
  const rail = { ...network, ...forecastDemand(network, { top: MARKETS }).tables };
  const sell = await prepare(rail, Number(args.replications ?? 20));
  const gain: Gain = (own, baseline) => {
    const pairs = own.map((run, index) => ({ index, bound: 0, runs: [run, baseline[index]] }));
    const { policy_gains: gains } = summarise(pairs, rail.periods);
    return `${percent(gains.gain[0])} ± ${(100 * gains.gain_margin[0]).toFixed(2)}`;
  };
  if (parts.includes("kinds")) await kinds(sell, gain);
  if (parts.includes("waiting")) await costs(sell, gain);
}
