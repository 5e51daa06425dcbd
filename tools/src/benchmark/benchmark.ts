import { cpus, totalmem } from "node:os";
import type { Arguments } from "../arguments.ts";
import { inTemporaryFolder } from "../processes.ts";
import { estimationSpeed } from "./estimation.ts";
import { kernelSpeed } from "./kernel.ts";
import { nightTimes } from "./night.ts";
import { besideIpopt } from "./peer.ts";
import { scaling } from "./scaling.ts";
import { serviceSpeed } from "./service.ts";
import { simulatorSpeed } from "./simulator.ts";
import { stageTimes } from "./stages.ts";
import { ticketSpeed } from "./tickets.ts";

const PARTS = {
  peer: besideIpopt,
  stages: stageTimes,
  scaling,
  kernel: kernelSpeed,
  simulator: simulatorSpeed,
  estimation: estimationSpeed,
  tickets: ticketSpeed,
  service: serviceSpeed,
  night: nightTimes,
};

export async function benchmark(args: Arguments): Promise<void> {
  console.log(
    `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`,
  );
  for (const [name, run] of Object.entries(PARTS))
    if (!args.parts || args.parts.split(",").includes(name)) await inTemporaryFolder((scratch) => run(args, scratch));
}
