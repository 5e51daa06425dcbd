// Compiles the AssemblyScript in this folder, and embeds the binary in a module so that it needs no file at run time.
import { mkdir, writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";

let binary;
const options = [
  "kernel/index.ts",
  "--outFile",
  "kernel.wasm",
  "-O3",
  "--runtime",
  "stub",
  "--enable",
  "simd,threads",
  "--importMemory",
  "--sharedMemory",
  "--initialMemory",
  "1",
  "--maximumMemory",
  "65536",
  // The threads' mailbox lies below this address.
  "--memoryBase",
  "4096",
  "--uncheckedBehavior",
  "always",
];
const { error, stderr } = await asc.main(options, {
  writeFile(_name, bytes) {
    binary = bytes;
  },
});
if (error) throw new Error(stderr.toString());
await mkdir("dist", { recursive: true });
await writeFile("dist/kernel-binary.js", `export const binary = "${Buffer.from(binary).toString("base64")}";\n`);
