/** The first node of `oribi up`. */
export const DEFAULT_URL = 'http://127.0.0.1:8888';
