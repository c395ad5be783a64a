/** This cipher seals unless another is asked for. */
export declare const DEFAULT_CIPHER = "aes-256-gcm";
