// A name that a plugin may auto-import. The text shows its kind: `<user-card>`, `v-focus`,
// `{{ money }}` for a name in a template, and `useClock`.

export interface FreeUse {
  text: string
  start: number
}

export type UseKind = 'tag' | 'directive' | 'in template' | 'name'

export const useOfTag = (tag: string): string => `<${tag}>`

export function kindOfUse(use: string): UseKind {
  if (use.startsWith('<')) return 'tag'
  if (use.startsWith('{{')) return 'in template'
  return use.startsWith('v-') ? 'directive' : 'name'
}

export function nameOfUse(use: string): string {
  return use.replace(/^(<|v-|\{\{ )|(>| \}\})$/g, '')
}
