import type { Position } from "@railyield/tables";
import type { Mode } from "./settings.ts";

export interface Station extends Position {
  name: string;
  interchange?: number;
  minTransfer?: number;
  forbidsTransfer?: boolean;
}

export interface Call {
  station: Station;
  arrival: number;
  departure: number;
  /** Kilometres since the previous call; NaN until known. */
  length: number;
  canBoard: boolean;
  canAlight: boolean;
  /** Seats onward from here, by class name. */
  seats?: Record<string, number>;
  /** The call of the same train a day later, whose seats this one uses. */
  sharesSeatsWith?: Call;
}

/** A train while a timetable is being cleaned. */
export interface Train {
  name: string;
  /** The public number, where the source has one. */
  number?: string;
  type: string;
  mode: Mode;
  calls: Call[];
}

export const lastCall = (train: Train): Call => train.calls[train.calls.length - 1];

/** Adds a value to the list under a key. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
