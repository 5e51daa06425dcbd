/** The compiled `kernel/` folder, in base 64. */
export const binary: string;
