type Method = (...args: unknown[]) => unknown

/** Sends each call of a method to `handle`, which gets the real method bound to the same `this`. */
export function intercept(
  owner: object,
  name: string,
  handle: (real: Method, args: unknown[], self: unknown) => unknown,
): void {
  const apply = (method: Method, self: unknown, args: unknown[]): unknown =>
    handle((...given) => Reflect.apply(method, self, given), args, self)
  Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply }))
}
