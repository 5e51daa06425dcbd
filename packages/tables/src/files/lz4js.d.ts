declare module "lz4js" {
  /** Returns the position after the last byte written. */
  const lz4: {
    decompressBlock(from: Uint8Array, into: Uint8Array, start: number, length: number, position: number): number;
  };
  export default lz4;
}
