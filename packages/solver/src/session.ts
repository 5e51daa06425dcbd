import type { Control } from "@railyield/tables";
import type { TaskRunner } from "./bounds/split/split-bound.ts";
import type { Settings } from "./settings.ts";
import type { Goal } from "./solve/point.ts";

export interface SolveControl extends Control {
  /** Runs `runBoundTask` elsewhere, such as on a pool of worker threads. */
  runTask?: TaskRunner;
  /** How many threads may share the search for prices in a large problem. By default 1. The result does not depend on it. */
  threads?: number;
}

/** The limit on work that has no natural end: a little under the thesis's 600 s. */
const OPEN_ENDED_SECONDS = 570;

/** One call of the solver: its settings, its clock and what it has to say. */
export class Session {
  readonly settings: Settings;
  readonly control: SolveControl;
  readonly goal: Goal;
  readonly warnings: string[] = [];
  readonly #start = performance.now();

  /** `goal` replaces parts of the one that the settings give. */
  constructor(settings: Settings, control: SolveControl, goal: Partial<Goal> = {}) {
    this.settings = settings;
    this.control = control;
    this.goal = {
      capacityTolerance: settings.capacityTolerance,
      priceTolerance: settings.priceTolerance ?? Infinity,
      isOutOfTime: () => this.secondsLeft(Infinity) <= 0,
      ...goal,
    };
  }

  get seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** Throws if the work was cancelled. */
  secondsLeft(defaultLimit = OPEN_ENDED_SECONDS): number {
    this.control.signal?.throwIfAborted();
    return (this.settings.timeLimit ?? defaultLimit) - this.seconds;
  }
}
