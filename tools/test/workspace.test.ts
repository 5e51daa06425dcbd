import { spawnSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { publint } from "publint";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { folderWith, freePort, root, runsAll } from "../../test-data/support.ts";
import { promisedApi, referencePages } from "../dist/docs/generate.js";
import { PACKAGES, publicApi, STAGE_PACKAGES } from "../dist/packaging/public-api.js";
import { readmeExample } from "../dist/packaging/readme-example.js";
import { API_TYPES } from "../src/docs/generate.ts";

const read = (path) => readFileSync(join(root, path), "utf8");

describe("stages stay apart", () => {
  const BASE = ["numerics", "tables", "solver", "railway"];
  test.each([
    ["numerics", []],
    ["charts", []],
    ["tables", ["numerics"]],
    ["solver", ["numerics", "tables"]],
    ["railway", ["numerics", "tables"]],
    ["selling", ["numerics", "tables", "railway"]],
    ...STAGE_PACKAGES.map((name) => [name, [...BASE, ...({ simulator: ["selling"], report: ["charts"] }[name] ?? [])]]),
  ])("%s depends on no more than %j", (name, allowed) => {
    const ours = Object.keys(JSON.parse(read(`packages/${name}/package.json`)).dependencies).filter((dependency) =>
      dependency.startsWith("@railyield/"),
    );
    expect(allowed.map((each) => `@railyield/${each}`)).toEqual(expect.arrayContaining(ours));
  });

  test.each([
    ["@railyield/pricing", "ndga/src", 1],
    ["../../pricing/src/index.ts", "ndga/src", 1],
    ["@railyield/tables/files", "ndga/src", 1],
    ["@railyield/tables", "ndga/src", 0],
    ["@railyield/railway", "solver/src", 1],
    ["@railyield/solver/internal", "selling/src", 1],
    ["../selling/index.ts", "pipeline/src/batch", 1],
  ])("an import of %s in %s gives lint status %d", (source, place, status) => {
    const folder = folderWith({
      "biome.json": read("biome.json"),
      [`packages/${place}/a.ts`]: `export { a } from "${source}";\n`,
    });
    expect(
      spawnSync(
        join(root, "node_modules/.bin/biome"),
        ["lint", "--vcs-enabled=false", "--only=style/noRestrictedImports", "packages"],
        { cwd: folder },
      ).status,
    ).toBe(status);
  });
});

test("lint forbids a cycle of types", () => {
  const folder = folderWith({
    "biome.json": read("biome.json"),
    "apps/cli/src/a.ts": 'import type { B } from "./b.ts";\nexport type A = B[];\n',
    "apps/cli/src/b.ts": 'import type { A } from "./a.ts";\nexport type B = { a: A };\n',
  });
  const { stderr } = spawnSync(join(root, "node_modules/.bin/biome"), ["lint", "--vcs-enabled=false", "apps"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stderr).toMatch(/noImportCycles/);
});

test.each([
  ["packages/ndga/src/search.ts", ["cli", "ndga", "pipeline", "server", "tools", "workbench"]],
  ["test-data/support.ts", [...PACKAGES, "charts", "workbench", "cli", "server", "tools"].sort()],
])("a change to %s affects the tests of %j", (file, names) => {
  const { stdout, stderr } = spawnSync(
    join(root, "node_modules/.bin/nx"),
    ["show", "projects", "--affected", "-t", "test", "--json", `--files=${file}`],
    { cwd: root, encoding: "utf8" },
  );
  expect(JSON.parse(stdout).sort(), stderr).toEqual(names.map((name) => `@railyield/${name}`));
});

test("nothing that was promised has been removed, and nothing new is unlisted", async () => {
  const { names, types } = await publicApi();
  expect(types.split("\n"), "if users' code still compiles: npm run docs -- --accept types").toEqual(
    read(API_TYPES).split("\n"),
  );
  for (const [name, offered] of Object.entries(names)) {
    const promised = await promisedApi(name);
    expect(
      promised.filter((line) => !offered.includes(line)),
      `removed from ${name}`,
    ).toEqual([]);
    expect(
      offered.filter((line) => !promised.includes(line)),
      `new in ${name}: run npm run docs`,
    ).toEqual([]);
  }
});

const PUBLISHED = [
  ...PACKAGES.map((name) => `packages/${name}`),
  "packages/charts",
  "apps/cli",
  "apps/server",
  "apps/workbench",
];

test.each(PUBLISHED)("publint accepts %s", async (folder) => {
  expect((await publint({ pkgDir: join(root, folder), pack: "npm", level: "warning" })).messages).toEqual([]);
});

test("the pending changesets can be turned into versions", () => {
  const paths = ["package.json", "pnpm-workspace.yaml", ...PUBLISHED.map((folder) => `${folder}/package.json`)];
  const folder = folderWith(Object.fromEntries(paths.map((path) => [path, read(path)])));
  cpSync(join(root, ".changeset"), join(folder, ".changeset"), { recursive: true });
  const { status, stderr } = spawnSync(join(root, "node_modules/.bin/changeset"), ["version"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
});

test("the reference pages are up to date (npm run docs)", () => {
  for (const [path, text] of Object.entries(referencePages())) expect(read(path), path).toBe(text);
});

/** An empty project that sees our packages and the example data. */
function userProject() {
  const folder = folderWith({ "package.json": '{"type": "module"}' });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(root, "tools/node_modules/@railyield"), join(folder, "node_modules/@railyield"));
  symlinkSync(join(root, "node_modules/apache-arrow"), join(folder, "node_modules/apache-arrow"));
  for (const data of ["test-data/example", "test-data/example-run"])
    cpSync(join(root, data), join(folder, data), { recursive: true });
  return folder;
}

test.each(PACKAGES)("the example in the README of %s prints what it says", async (name) => {
  const [folder, source] = [userProject(), await readmeExample(`packages/${name}`)];
  writeFileSync(
    join(folder, "example.js"),
    ts.transpile(source, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 }),
  );

  const { stdout, stderr } = spawnSync(process.execPath, ["example.js"], { cwd: folder, encoding: "utf8" });
  expect(stdout.trim(), stderr).toBe(/\/\/ (.*)\n$/.exec(source)[1]);
});

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "apps/cli/README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const scriptOf = (page) =>
  [...read(page).matchAll(/```sh\n([\s\S]*?)```/g)]
    .map(([, block]) => block)
    .filter((block) => /^railyield /m.test(block))
    .join("");

const FIRST_STEPS = ["docs/tutorial.md", "docs/adoption.md", "docs/service.md"];

test.each(runsAll ? PAGES.filter(scriptOf) : FIRST_STEPS)("the commands in %s run", async (page) => {
  const bin = folderWith({ railyield: '#!/bin/sh\nexec "$NODE" "$BIN" "$@"\n' });
  chmodSync(join(bin, "railyield"), 0o755);
  const script = `set -e\ntrap 'jobs -p | xargs -r kill' EXIT\n${scriptOf(page).replaceAll("8080", await freePort())}`;
  const { status, stderr } = spawnSync("bash", ["-c", script], {
    cwd: userProject(),
    encoding: "utf8",
    env: {
      ...process.env,
      PATH: `${bin}:${process.env.PATH}`,
      no_proxy: "127.0.0.1",
      NODE: process.execPath,
      BIN: join(root, "bundle/railyield.js"),
    },
  });
  expect(status, stderr).toBe(0);
});

const linksIn = (page) => [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);

test.each(PUBLISHED)("the README of %s links only to what is installed with it", (folder) => {
  const { files } = JSON.parse(read(`${folder}/package.json`));
  expect(
    linksIn(`${folder}/README.md`).filter(
      (target) => !files.includes(target) || !existsSync(join(root, folder, target)),
    ),
  ).toEqual([]);
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  expect(linksIn(page).filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});
