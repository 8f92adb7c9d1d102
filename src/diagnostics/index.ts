export * from "./diagnostic";
export * from "./render";
export * from "./suggest";
