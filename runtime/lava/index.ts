export { openLavaAccessors } from "./accessors";
export { openLavaInstanceShared } from "./instance-shared";
export { openLavaGlobals, requireLava } from "./library";
export { openLavaLateWatching, openLavaLifetimes, openLavaListing, openLavaWatching } from "./lifetimes";
export { loadLavaClass, openLavaScripts } from "./load";
export { declareLava, defineLava, lavaClass, lavaParent } from "./lowered";
export { openLavaSharedBlocks } from "./shared-block";
export { openLavaComposition } from "./composition";
