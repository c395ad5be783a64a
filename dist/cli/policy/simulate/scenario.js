export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WAKING_HOURS = [3, 2, 1, 1, 1, 2, 4, 8, 11, 12, 12, 12, 13, 12, 11, 11, 12, 14, 16, 17, 16, 13, 9, 5];
export const OFFICE_HOURS = [0, 0, 0, 0, 0, 0, 0, 4, 16, 8, 3, 2, 6, 4, 2, 2, 1, 0, 0, 0, 0, 0, 0, 0];
