import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import own from "../package.json" with { type: "json" };
import { COMMANDS, type CommandSpec } from "./command-list.ts";
import { COMMON, type Flag } from "./flags.ts";
import { Progress } from "./progress.ts";
import { withoutPasswords } from "./secrets.ts";

const [FAILED, BAD_INPUT] = [1, 2];

/** An option that takes a value negates nothing, although its name may start with "no". */
function optionOf({ syntax, help, isDeprecated = false }: Flag): Option {
  const option = new Option(syntax, help).hideHelp(isDeprecated);
  option.negate &&= !option.required;
  return option;
}

async function execute(spec: CommandSpec, command: Command): Promise<number> {
  const options = command.opts();
  const settings = [...spec.flags, ...COMMON].flatMap((flag) => {
    const { syntax, setting, parse = (text) => text } = flag;
    const option = optionOf(flag);
    const value = options[option.attributeName()];
    // A --no-… option that was not typed is true, and must not override the configuration or a folder's facts.
    if (!setting || command.getOptionValueSource(option.attributeName()) !== "cli") return [];
    return [
      {
        flag: option.long ?? syntax,
        setting,
        value: Array.isArray(value) ? value.map(parse) : typeof value === "string" ? parse(value) : value,
      },
    ];
  });
  const [{ loadConfig }, action] = await Promise.all([import("@railyield/pipeline"), spec.load()]);
  const progress = new Progress();
  const common = {
    config: await loadConfig(options.config, settings),
    out: options.out,
    fresh: options.fresh,
    format: options.format,
    onProgress: progress.update,
    onWarning: progress.warn,
    versions: { [own.name]: own.version },
  };
  try {
    const { json, text, exitCode } = await action({ flags: options, options: common, progress }, ...command.args);
    progress.clear();
    process.stdout.write(`${options.json ? JSON.stringify(json, null, 2) : text}\n`);
    return exitCode ?? 0;
  } finally {
    progress.clear();
  }
}

/** Runs the command line and returns the exit code. */
export async function main(argv: string[]): Promise<number> {
  let exitCode = 0;
  const program = new Command("railyield")
    .description("Revenue management for passenger railways: from a timetable to network prices with a proven bound.")
    .version(own.version)
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .exitOverride();
  for (const spec of COMMANDS) {
    const command = program.command(spec.usage).description(spec.help);
    for (const flag of [...spec.flags, ...COMMON]) {
      const { syntax, repeats } = flag;
      const option = optionOf(flag);
      const once = (text: string, earlier?: string): string => {
        if (earlier !== undefined) throw new InvalidArgumentError("It takes one, and was given twice.");
        return text;
      };
      if (repeats) option.argParser((text, earlier?: string[]) => [...(earlier ?? []), text]);
      else if (/<(file|dir)>/.test(syntax) && option.long !== "--out") option.argParser(once);
      command.addOption(option);
    }
    command.action(async () => {
      exitCode = await execute(spec, command);
    });
  }
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : FAILED));
  try {
    await program.parseAsync(argv, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    const isExpected = name === "InputError" || (error as NodeJS.ErrnoException).syscall !== undefined;
    process.stderr.write(`error: ${withoutPasswords(isExpected ? message : (stack ?? message))}\n`);
    return name === "InputError" ? BAD_INPUT : FAILED;
  }
}
