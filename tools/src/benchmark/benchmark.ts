import { cpus, totalmem } from "node:os";
import type { Arguments } from "../arguments.ts";
import { inTemporaryFolder, withCheckout } from "../processes.ts";
import { coreTimes, countryTimes } from "./country.ts";
import { dueDays } from "./due-days.ts";
import { estimationSpeed } from "./estimation.ts";
import { growth } from "./growth.ts";
import { kernelSpeed } from "./kernel.ts";
import { nightTimes } from "./night.ts";
import { besideIpopt } from "./peer.ts";
import { reviewSpeed } from "./review.ts";
import { scaling } from "./scaling.ts";
import { serviceSpeed, serviceStart } from "./service.ts";
import { simulatorSpeed } from "./simulator.ts";
import { stageTimes } from "./stages.ts";
import { ticketSpeed } from "./tickets.ts";

const PARTS = {
  peer: besideIpopt,
  stages: stageTimes,
  core: coreTimes,
  country: countryTimes,
  scaling,
  kernel: kernelSpeed,
  simulator: simulatorSpeed,
  estimation: estimationSpeed,
  tickets: ticketSpeed,
  start: serviceStart,
  service: serviceSpeed,
  night: nightTimes,
  growth,
  review: reviewSpeed,
  due: dueDays,
};

/** The parts that measure whole commands, and so can measure another checkout's too. */
const OF_COMMANDS = ["stages", "core", "country", "tickets", "start", "service", "night"];

export async function benchmark(args: Arguments): Promise<void> {
  console.log(
    `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`,
  );
  // These parts take longer than all others together, so they run only when they are named.
  const chosen =
    args.parts?.split(",") ?? Object.keys(PARTS).filter((name) => !["night", "growth", "review", "due"].includes(name));
  const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined)
    throw new Error(`--parts has no "${unknown}". Choose from ${Object.keys(PARTS).join(", ")}.`);
  for (const [name, run] of Object.entries(PARTS)) {
    if (!chosen.includes(name)) continue;
    const measure = (): Promise<void> => inTemporaryFolder((scratch) => run(args, scratch));
    await measure();
    if (!args.beside || !OF_COMMANDS.includes(name)) continue;
    console.log(`\nThe same with the checkout in ${args.beside}:`);
    await withCheckout(args.beside, measure);
  }
}
