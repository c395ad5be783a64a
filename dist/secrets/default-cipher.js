/** This cipher seals unless another is asked for. */
export const DEFAULT_CIPHER = "aes-256-gcm";
