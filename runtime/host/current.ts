import { createBrowserHost } from "./browser-host";
import type { Host } from "./host";
import { nodeProcess } from "./node";
import { createNodeHost } from "./node-host";

let current: Host | undefined;

export function host(): Host {
  if (current) return current;
  const process = nodeProcess();
  return (current = process ? createNodeHost(process) : createBrowserHost());
}
