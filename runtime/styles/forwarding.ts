import { plainProperty } from "../border/slots";

/** Traps that leave the string keys of a Proxy to a table's ordinary view. Symbols stay on the Proxy's target. */
export function forwardingTo(view: object): Required<Pick<ProxyHandler<object>, "set">> & ProxyHandler<object> {
  const holderOf = (target: object, key: string | symbol): object => (typeof key === "symbol" ? target : view);
  return {
    has: (target, key) => key in holderOf(target, key),
    ownKeys: () => Reflect.ownKeys(view),
    getOwnPropertyDescriptor: (target, key) => Reflect.getOwnPropertyDescriptor(holderOf(target, key), key),
    defineProperty: (target, key, property) => Reflect.defineProperty(holderOf(target, key), key, property),
    deleteProperty: (target, key) => Reflect.deleteProperty(holderOf(target, key), key),
    set: (target, key, value) => Reflect.set(holderOf(target, key), key, value),
    preventExtensions: () => false,
    setPrototypeOf: () => false,
  };
}

/** An assignment that has reached a Proxy from an object that inherits from it. */
export function setOnHeir(heir: object, key: string | symbol, value: unknown): boolean {
  return Reflect.defineProperty(heir, key, plainProperty(value));
}
