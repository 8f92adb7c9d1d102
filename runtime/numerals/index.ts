export { formatFloat } from "./decimal";
export { parseNumeral, type Numeral } from "./parse";
