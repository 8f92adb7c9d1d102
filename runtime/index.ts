export * from "./core";
export * from "./host";
export * from "./library";
export * from "./modules";
export * from "./lava";
export * from "./lua-class";
export { LuaObject, registerClassFiles } from "./classes";
export * from "./border";
export * from "./launch";
