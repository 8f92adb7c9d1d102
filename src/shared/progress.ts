/** Called before each file of each step. */
export type Progress = (step: "Reading" | "Compiling", done: number, total: number) => void;
