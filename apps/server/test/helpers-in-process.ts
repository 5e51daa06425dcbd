import { TASKS } from "../src/plans/tasks.ts";

/** Stands in for `Helper` where a test needs no process of its own, which takes a second to start. */
export class Helper {
  #queue = Promise.resolve();
  /** A test may hold up or fail tasks here. */
  static before = async (_name) => undefined;

  call(name, input, onStep = () => undefined) {
    const result = this.#queue.then(async () => {
      await Helper.before(name);
      return structuredClone(await TASKS[name](structuredClone(input), onStep));
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }

  stop() {}

  close() {}
}
