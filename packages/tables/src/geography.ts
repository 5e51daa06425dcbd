export interface Position {
  latitude: number;
  longitude: number;
}

/** Great-circle kilometres; NaN without coordinates. */
export function kilometresBetween(a: Position, b: Position): number {
  const radians = Math.PI / 180;
  const north = Math.sin(((b.latitude - a.latitude) * radians) / 2) ** 2;
  const east = Math.sin(((b.longitude - a.longitude) * radians) / 2) ** 2;
  return 12_742 * Math.asin(Math.sqrt(north + Math.cos(a.latitude * radians) * Math.cos(b.latitude * radians) * east));
}
