import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { publint } from "publint";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { folderWith, root } from "../../test-data/support.ts";
import { promisedApi, referencePages } from "../dist/docs/generate.js";
import { PACKAGES, publicApi } from "../dist/packaging/public-api.js";
import { readmeExample } from "../dist/packaging/readme-example.js";

const read = (path) => readFileSync(join(root, path), "utf8");

describe("stages stay apart", () => {
  test.each(PACKAGES)("%s depends on no other stage", (name) => {
    const ours = Object.keys(JSON.parse(read(`packages/${name}/package.json`)).dependencies).filter((dependency) =>
      dependency.startsWith("@railyield/"),
    );
    expect(["tables", "numerics"].includes(name) ? [] : ["@railyield/numerics", "@railyield/tables"]).toEqual(
      expect.arrayContaining(ours),
    );
  });

  test.each([
    ["@railyield/pricing", 1],
    ["../../pricing/src/index.ts", 1],
    ["@railyield/tables/files", 1],
    ["@railyield/tables", 0],
  ])("an import of %s in a stage gives lint status %d", (source, status) => {
    const folder = folderWith({
      "biome.json": read("biome.json"),
      "packages/ndga/src/a.ts": `export { a } from "${source}";\n`,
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

test("nothing that was promised has been removed, and nothing new is unlisted", async () => {
  for (const [name, offered] of Object.entries(await publicApi())) {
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

const PUBLISHED = [...PACKAGES.map((name) => `packages/${name}`), "apps/cli"];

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
  cpSync(join(root, "test-data/example"), join(folder, "test-data/example"), { recursive: true });
  return folder;
}

test.each(PACKAGES)("the example in the README of %s prints what it says", async (name) => {
  const [folder, source] = [userProject(), await readmeExample(`packages/${name}`)];
  writeFileSync(
    join(folder, "example.js"),
    ts.transpile(source, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 }),
  );
  if (source.includes("out/example"))
    spawnSync(
      process.execPath,
      [
        join(root, "apps/cli/bin/railyield.js"),
        "run",
        "test-data/example/timetable.csv",
        "--top",
        "5",
        "--out",
        "out/example",
      ],
      { cwd: folder },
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

test.each(PAGES.filter(scriptOf))("the commands in %s run", (page) => {
  const script = `set -e\nrailyield() { "$NODE" "$BIN" "$@"; }\n${scriptOf(page)}`;
  const { status, stderr } = spawnSync("bash", ["-c", script], {
    cwd: userProject(),
    encoding: "utf8",
    env: { ...process.env, NODE: process.execPath, BIN: join(root, "apps/cli/bin/railyield.js") },
  });
  expect(status, stderr).toBe(0);
});

test.each([...PAGES, ...PACKAGES.map((name) => `packages/${name}/README.md`)])(
  "the links in %s lead somewhere",
  (page) => {
    const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  },
);
