// For railyield's own packages. Any release may change it.
export { checkedAction } from "./changes.ts";
export { collectErrors } from "./input-error.ts";
export { FOLDER_FORMAT } from "./limits.ts";
export { parseNumberText } from "./sheets/number-text.ts";
export { dayMark, splitDayMark } from "./train-names.ts";
