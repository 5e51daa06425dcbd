// For railyield's own packages. Any release may change it.
export { atCounter } from "./policies/at-counter.ts";
export { errorsOf95 } from "./results.ts";
