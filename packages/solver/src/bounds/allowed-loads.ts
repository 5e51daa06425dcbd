import { type Instance, loadOf } from "../model/instance.ts";
import type { Outcome } from "../solve/point.ts";

/**
 * The instance with each capacity raised to the outcome's load where that is higher. A bound for it holds for the stated
 * capacities too, and is comparable with a revenue that uses the capacity tolerance or overloads a train.
 */
export function withLoadsAllowed(instance: Instance, { sales }: Outcome): Instance {
  const capacity = instance.capacity.slice();
  for (const resource of instance.constrained)
    capacity[resource] = Math.max(capacity[resource], loadOf(instance, sales, resource));
  return { ...instance, capacity };
}
