import luaclassc from "../../lib/plugin.js"; // In your own project: "luaclassc/plugin".

export default { plugins: [luaclassc.vite()] };
