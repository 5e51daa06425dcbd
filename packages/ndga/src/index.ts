export { generateNetwork, type NetworkResult } from "./generate-network.ts";
export { type NetworkSettings, networkSettings } from "./settings.ts";
