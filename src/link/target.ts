/** What runs the output. Only in a folder can a module be the main script. */
export type Target = "folder" | "bundle" | "dev server" | "tests";
