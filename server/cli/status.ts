/** Exit statuses; 0 says that all is well. */

export const FOUND = 1;
export const COULD_NOT_RUN = 2;
