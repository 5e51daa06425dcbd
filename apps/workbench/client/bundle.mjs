import { mkdir, writeFile } from "node:fs/promises";
import { build } from "esbuild";

const { outputFiles } = await build({
  entryPoints: ["client/main.tsx", "client/workbench.css"],
  outdir: "unwritten",
  bundle: true,
  minify: true,
  write: false,
  target: "es2022",
});
const [script, style] = [".js", ".css"].map((ending) =>
  JSON.stringify(outputFiles.find(({ path }) => path.endsWith(ending)).text),
);
await mkdir("dist", { recursive: true });
await writeFile("dist/assets.js", `export const script = ${script};\nexport const style = ${style};\n`);
