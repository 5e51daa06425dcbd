import { mkdir, writeFile } from "node:fs/promises";
import { build } from "esbuild";

async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
  });
  return JSON.stringify(outputFiles[0].text);
}

await mkdir("dist", { recursive: true });
await writeFile(
  "dist/assets.js",
  `export const script = ${await bundle("client/main.ts")};\nexport const calibrationScript = ${await bundle("client/calibration.ts")};\nexport const reviewScript = ${await bundle("client/review.ts")};\nexport const style = ${await bundle("client/style.css")};\n`,
);
