/** Hides the credentials and the query of any Redis URL in a text. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/\/)[^\n]*@/gi, "$1***@").replace(/(rediss?:\/\/[^\s?]*)\?\S*/gi, "$1?***");
}
