/** A value for every field of a struct. Its last member, `Ints`, is its size and no field. */
export type StructValues<Struct> = Record<Exclude<keyof Struct, "Ints" | number>, number>;

/**
 * Writes a struct's fields by their names, so their order can change freely. The compiler refuses
 * a call that leaves a field out.
 */
export function writeStruct<Struct extends { Ints: number }>(
  bytes: Buffer,
  address: number,
  struct: Struct,
  values: StructValues<Struct>,
): void {
  for (const name in values) {
    const index = struct[name as keyof Struct] as number;
    bytes.writeInt32LE(values[name as keyof typeof values], address + index * 4);
  }
}
