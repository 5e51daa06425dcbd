import { COMMANDS } from "../../../apps/cli/dist/command-list.js";
import { COMMON, type Flag } from "../../../apps/cli/dist/flags.js";
import { GENERATED, markdownTable } from "./markdown.ts";

const optionsTable = (flags: Flag[]): string =>
  markdownTable(
    ["option", "meaning", "setting"],
    flags
      .filter(({ isDeprecated }) => !isDeprecated)
      .map(({ syntax, help, setting }) => [`\`${syntax}\``, help, setting ? `\`${setting}\`` : ""]),
  );
const nameOf = (usage: string): string => usage.split(" ")[0];

export function commandsPage(): string {
  // An option is described under the first single stage that has it.
  const owners = COMMANDS.toSorted((a, b) => Number(nameOf(a.usage) === "run") - Number(nameOf(b.usage) === "run"));
  const sections = COMMANDS.map((command) => {
    const ownerOf = (flag: Flag): typeof command => owners.find(({ flags }) => flags.includes(flag)) ?? command;
    const own = command.flags.filter((flag) => ownerOf(flag) === command);
    const borrowed = command.flags
      .filter((flag) => !own.includes(flag) && !flag.isDeprecated)
      .map((flag) => `[\`${flag.syntax.split(" ")[0]}\`](#${nameOf(ownerOf(flag).usage)})`);
    const summary = `\`railyield ${command.usage}\`: ${command.help.replace(/<\w+>\S*/g, "`$&`")}.`;
    return [
      `## ${nameOf(command.usage)}`,
      summary,
      own.length > 0 && optionsTable(own),
      borrowed.length > 0 && `It also takes ${borrowed.join(", ")}.`,
    ]
      .filter(Boolean)
      .join("\n\n");
  });
  return `${GENERATED}

# Commands

Results go to standard output, progress and warnings to standard error. The exit code is 0 on success, 2 for bad input
or usage, 130 for an interrupted batch, and 1 otherwise. Every command takes:

${optionsTable(COMMON)}

${sections.join("\n\n")}
`;
}
