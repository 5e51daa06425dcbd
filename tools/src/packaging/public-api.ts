import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import ts from "typescript";
import { COMMANDS } from "../../../apps/cli/dist/command-list.js";
import { COMMON } from "../../../apps/cli/dist/flags.js";
import { fromRoot } from "../arguments.ts";
import { resultFields } from "../docs/results.ts";
import { settingRows } from "../docs/settings.ts";
import { ALL_TABLES } from "../docs/tables.ts";
import { servedRoutes } from "./served-routes.ts";

export const STAGE_PACKAGES = ["schedule", "ndga", "forecast", "pricing", "simulator", "report"];
export const PACKAGES = ["numerics", "tables", "solver", "railway", "selling", ...STAGE_PACKAGES, "pipeline"];

/** A longer type is recorded by its start and a hash. */
const MAX_TYPE_LENGTH = 160;

/** Each export, with the public members of its type and the parameters of its signatures. `types` gets the type of each. */
function exportsOf(
  program: ts.Program,
  file: string,
  prefix: string,
  types: (name: string, type: string) => void,
): string[] {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
  const isOurs = (symbol: ts.Symbol): boolean =>
    !symbol.name.startsWith("#") &&
    !symbol.name.startsWith("__") &&
    symbol.declarations?.some((node) => !node.getSourceFile().fileName.includes("node_modules")) === true;
  const parameters = (name: string, type: ts.Type): string[] =>
    [...type.getCallSignatures(), ...type.getConstructSignatures()].flatMap((signature) =>
      signature.parameters.map((_, k) => `${name}(argument ${k + 1})`),
    );
  return checker.getExportsOfModule(module).flatMap((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const name = prefix + alias.name;
    const sides = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
    const members = sides.flatMap((type) => type.getProperties().filter(isOurs));
    const note = (path: string, type: ts.Type): void => {
      const flags =
        ts.TypeFormatFlags.NoTruncation |
        ts.TypeFormatFlags.InTypeAlias |
        ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
      const texts = type
        .getConstructSignatures()
        .map((signature) => `new ${checker.signatureToString(signature, undefined, flags)}`);
      // A module's path and the order of a union's words differ between builds.
      const text = (texts.join("; ") || checker.typeToString(type, undefined, flags))
        .replace(/import\("[^"]*\/(?=packages\/|apps\/)/g, 'import("')
        .replace(/"[^"\s]*"(?: \| "[^"\s]*")+/g, (union) => union.split(" | ").sort().join(" | "));
      types(
        path,
        text.length > MAX_TYPE_LENGTH
          ? `${text.slice(0, MAX_TYPE_LENGTH)}... ${createHash("sha256").update(text).digest("hex").slice(0, 8)}`
          : text,
      );
    };
    if (members.length === 0 || symbol.flags & ts.SymbolFlags.Class)
      note(name, sides[symbol.flags & ts.SymbolFlags.Value ? 1 : 0]);
    for (const member of members)
      note(
        `${name}.${member.name}${member.flags & ts.SymbolFlags.Optional ? "?" : ""}`,
        checker.getTypeOfSymbol(member),
      );
    return [
      name,
      ...parameters(name, sides[1]),
      ...members.flatMap((member) => [
        `${name}.${member.name}`,
        ...parameters(`${name}.${member.name}`, checker.getTypeOfSymbol(member)),
      ]),
    ];
  });
}

/** What each package offers today, one line per thing that users may rely on. */
export async function publicApi(): Promise<{ names: Record<string, string[]>; types: string }> {
  const entries: [name: string, prefix: string, file: string][] = [];
  for (const name of [...PACKAGES, "server"]) {
    const folder = `${name === "server" ? "apps" : "packages"}/${name}`;
    const { exports } = JSON.parse(await readFile(fromRoot(`${folder}/package.json`), "utf8")) as {
      exports: Record<string, { types: string }>;
    };
    for (const [path, { types }] of Object.entries(exports).filter(
      ([path]) => !["./package.json", "./internal"].includes(path),
    ))
      entries.push([name, path === "." ? "" : `${path.slice(2)}: `, fromRoot(`${folder}/${types}`)]);
  }
  const program = ts.createProgram(
    entries.map(([, , file]) => file),
    { module: ts.ModuleKind.NodeNext, strict: true, skipLibCheck: true },
  );
  const api: Record<string, string[]> = {
    cli: [
      ...COMMANDS.flatMap(({ usage, flags }) =>
        [...flags, ...COMMON].map(({ syntax }) => `${usage.split(" ")[0]} ${syntax.split(" ")[0]}`),
      ),
      ...settingRows().map(([path]) => `setting ${path}`),
    ],
    routes: await servedRoutes(),
    json: resultFields().flatMap(([command, rows]) => rows.map(([path]) => `${command}: ${path}`)),
    formats: ALL_TABLES.flatMap(([, set]) =>
      set.flatMap(({ name, key, columns }) =>
        [...(key ? [key] : []), ...Object.keys(columns)].map((column) => `${name}.${column}`),
      ),
    ),
  };
  const types: string[] = [];
  for (const [name, prefix, file] of entries)
    api[name] = [
      ...(api[name] ?? []),
      ...exportsOf(program, file, prefix, (path, type) => types.push(`${name} ${path}: ${type}\n`)),
    ];
  return {
    names: Object.fromEntries(Object.entries(api).map(([name, lines]) => [name, [...new Set(lines)].sort()])),
    types: [...new Set(types)].sort().join(""),
  };
}
