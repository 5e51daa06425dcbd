import { access, cp, mkdir, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fromRoot } from "../arguments.ts";
import { inTemporaryFolder, runProgram } from "../processes.ts";
import { readmeExample } from "./readme-example.ts";

/** An empty npm project with only these things installed. */
async function projectWith(folder: string, ...packages: string[]): Promise<string> {
  await mkdir(folder);
  await writeFile(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
  runProgram("npm", ["install", "--no-audit", "--no-fund", ...packages], folder);
  return folder;
}

/** Runs commands that need the report, threads, the service's helpers and HiGHS. */
async function checkCommand(folder: string, how: string): Promise<void> {
  const railyield = (...args: string[]): { status: string; revenue: number } =>
    JSON.parse(runProgram("npx", ["--no", "--", "railyield", ...args, "--json"], folder).stdout);
  const { status, revenue } = railyield("run", fromRoot("test-data/example/timetable.csv"), "--out", "run");
  if (status !== "optimal") throw new Error(`${how}: status ${status}`);
  await access(join(folder, "run", "report.html"));
  railyield("whatif", "run", "--date", "2030-03-05", "--action", "cap", "--value", "80");
  railyield("simulate", "run", "--replications", "2", "--workers", "2");
  railyield(
    "run",
    fromRoot("test-data/thesis-two-trains.tsv"),
    "--top",
    "2",
    "--bound",
    "rel2",
    "--format",
    "parquet",
    "--out",
    "small",
  );
  console.log(`${how}: priced the example (${revenue.toFixed(2)}) and wrote its report`);
}

/** Compiles and runs a package's README example as strict TypeScript, with only these tarballs installed. */
async function checkAlone(scratch: string, tarballs: string[], stage: string): Promise<void> {
  const folder = await projectWith(
    join(scratch, stage),
    ...tarballs,
    "apache-arrow@21",
    "typescript@6.0.3",
    "@types/node@20",
  );
  await cp(fromRoot("test-data"), join(folder, "test-data"), { recursive: true });
  await writeFile(join(folder, "example.ts"), await readmeExample(`packages/${stage}`));
  runProgram(
    "npx",
    [
      "--no",
      "--",
      "tsc",
      "--strict",
      "--skipLibCheck",
      "--module",
      "nodenext",
      "--target",
      "es2023",
      "--types",
      "node",
      "example.ts",
    ],
    folder,
  );
  console.log(`@railyield/${stage} alone: ${runProgram(process.execPath, ["example.js"], folder).stdout.trim()}`);
}

/** The git URL installs the last commit, and the tarballs the working tree. */
export async function checkInstall(): Promise<void> {
  await inTemporaryFolder(async (scratch) => {
    const packed = join(scratch, "tarballs");
    runProgram(
      "npx",
      ["--yes", "pnpm@10.34.9", "--filter", "@railyield/cli...", "pack", "--pack-destination", packed],
      fromRoot(""),
    );
    const tarballs = (await readdir(packed)).map((name) => join(packed, name));
    await checkCommand(await projectWith(join(scratch, "from-tarballs"), ...tarballs), "from tarballs");
    const named = (...names: string[]): string[] =>
      tarballs.filter((path) => names.some((name) => path.includes(`railyield-${name}-`)));
    for (const stage of ["ndga", "pricing"])
      await checkAlone(scratch, named(stage, "tables", "numerics", "solver", "railway"), stage);
    await checkAlone(
      scratch,
      tarballs.filter((path) => !named("cli", "server", "workbench").includes(path)),
      "pipeline",
    );
    await checkCommand(
      await projectWith(join(scratch, "from-git"), `git+${pathToFileURL(fromRoot("")).href}`),
      "from a git URL",
    );
  });
}
