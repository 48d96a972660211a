export const KIB = 1024;
export const MIB = 1024 * KIB;

/** No timestamp is this long. Refusing longer values first bounds the time that matching takes. */
export const MAX_VALUE_LENGTH = 256;
