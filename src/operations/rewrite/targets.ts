export const TARGETS = ['component', 'folder', 'root', 'relative'] as const

export type Target = (typeof TARGETS)[number]

export function isTowardAliases(to: Target): boolean {
  return to === 'component' || to === 'folder'
}
