type Method = (...args: unknown[]) => unknown

/** Has each call of a method go to `handle`, which is given the real one, bound as it was called. */
export function intercept(
  owner: object,
  name: string,
  handle: (real: Method, args: unknown[], self: unknown) => unknown,
): void {
  const apply = (method: Method, self: unknown, args: unknown[]): unknown =>
    handle((...given) => Reflect.apply(method, self, given), args, self)
  Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply }))
}
