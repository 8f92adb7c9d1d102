export { openLava, requireLava } from "./library";
export { loadLavaClass } from "./load";
export { declareLava, defineLava } from "./lowered";
