export type AnyFunction = (...args: unknown[]) => unknown

/** Tells the listener of each call of a method, if the method exists. */
export function observe(owner: object, name: string, listener: AnyFunction): void {
  const methods = owner as Record<string, AnyFunction | undefined>
  const real = methods[name]
  if (!real) return
  methods[name] = new Proxy(real, {
    apply(target, self, args) {
      listener(...args)
      return Reflect.apply(target, self, args)
    },
  })
}
