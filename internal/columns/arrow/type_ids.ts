// The numbers that the Arrow format gives to types.
export const DICTIONARY = -1;
export const INT = 2;
export const FLOAT = 3;
export const BINARY = 4;
export const BOOL = 6;
export const DECIMAL = 7;
export const DATE = 8;
export const TIMESTAMP = 10;
export const INTERVAL = 11;
export const STRUCT = 13;
export const UNION = 14;
export const FIXED_BINARY = 15;
export const FIXED_LIST = 16;
export const MAP = 17;
export const LARGE_BINARY = 19;
export const RUN_END_ENCODED = 22;
export const BINARY_VIEW = 23;
