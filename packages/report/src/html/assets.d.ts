/** The browser code in `client/`, bundled at build time. */
export const script: string;
export const style: string;
export const calibrationScript: string;
export const reviewScript: string;
