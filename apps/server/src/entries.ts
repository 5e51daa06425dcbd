import { fileURLToPath } from "node:url";

/** The file that a helper process or a thread starts from. Both the build and a bundle keep it beside this module. */
export const entryOf = (name: "helper" | "journal-thread"): string =>
  fileURLToPath(new URL(import.meta.url.endsWith(".ts") ? `../dist/${name}.js` : `./${name}.js`, import.meta.url));
