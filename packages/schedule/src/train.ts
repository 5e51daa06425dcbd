import type { Position } from "@railyield/tables";
import type { Mode } from "./settings.ts";

export interface Station extends Position {
  name: string;
  interchange?: number;
  minTransfer?: number;
  forbidsTransfer?: boolean;
  /** The feed's ids of its parent stations. */
  parents?: Set<string>;
  /** The feed's ids of its stops. */
  stops?: Set<string>;
  /** The `stop_code` of it and of its platforms. */
  codes?: Set<string>;
  timeZone?: string;
}

/** What a train, or one section of it, is called. */
export interface Label {
  name: string;
  /** The public number, where the source has one. */
  number?: string;
  type: string;
  mode: Mode;
}

/** One trip of a feed on one service day. */
export interface Section extends Label {
  id: string;
  route: string;
  /** Its service day, counted from the date. */
  day: number;
  /** The minutes after its own midnight at which it starts. */
  start: number;
}

export interface Call {
  station: Station;
  arrival: number;
  departure: number;
  /** Kilometres since the previous call; NaN until known. */
  length: number;
  canBoard: boolean;
  canAlight: boolean;
  /** One unit's seats onward from here, by class name. */
  seats?: Record<string, number>;
  /** How many units are coupled. By default one. */
  units?: number;
  /** The share of those seats that another day's plan sells. */
  heldShare?: number;
  /** The call whose seats this one uses: of another branch, or of the same train a day later. */
  sharesSeatsWith?: Call;
  /** The feed's stop id. */
  stop?: string;
  /** The trip that leaves here; at the last call, the one that arrives. */
  section?: Section;
}

/** A train while a timetable is being cleaned. */
export interface Train extends Label {
  calls: Call[];
  otherNames?: string[];
  /** Its service day, counted from the date. */
  day?: number;
  /** Set for a train of the next service day: the share of its seats that this day's plan may sell. */
  connectingShare?: number;
}

/** An exception to the stations' rules for changing trains. Empty ids fit all. */
export interface TransferRule {
  from: Station;
  to: Station;
  from_stop: string;
  to_stop: string;
  from_trip: string;
  to_trip: string;
  from_route: string;
  to_route: string;
  min_transfer: number;
  can_transfer: number;
}

export const lastCall = (train: Train): Call => train.calls[train.calls.length - 1];

/** Adds a value to the list under a key. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
