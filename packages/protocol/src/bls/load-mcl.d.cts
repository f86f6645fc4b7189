/** The function with which `mcl-wasm` instantiates its WebAssembly. */
export declare function loadMclFactory(): (options: unknown) => unknown;
