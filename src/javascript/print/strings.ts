// A Lua string is bytes. Those that are UTF-8 are printed as the text that they stand for.
import type * as JS from "estree";
import { decodeUtf8, encodeUtf8 } from "../../../runtime/core/text";
import { quoteLegibly } from "../builders";
import type { Page } from "./page";

/** The expression to print for a literal, if it is not the literal itself. */
export function legibleForm(node: JS.Node, { textDecoder }: Page): string | undefined {
  const bytes = node.type === "Literal" ? node.value : undefined;
  if (!textDecoder || typeof bytes !== "string" || !/[\xc2-\xf4]/.test(bytes)) return undefined;
  const text = decodeUtf8(bytes);
  const isText = !/\p{Surrogate}/u.test(text) && /(?![\0-\x7f])[^\p{C}\p{Z}]/u.test(text) && encodeUtf8(text) === bytes;
  return isText ? `${textDecoder()}(${quoteLegibly(text)})` : undefined;
}
