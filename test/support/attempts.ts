export const messageOf = (error) => error.message;

/** Returns what the work gives, or the message of what it throws. */
export function attempt(work) {
  try {
    return work();
  } catch (error) {
    return messageOf(error);
  }
}
