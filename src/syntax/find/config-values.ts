import type { CallExpression, Node } from '@babel/types'
import { memoize } from '../../base/memoize'
import { addTo, lastOf } from '../../base/records'
import { calledNameOf, dottedNameOf, keyOf, spanOf, stringOf } from '../js/parse'
import type { ConfigValue, Findings, ValueRole } from './request'

/** The config keys of webpack, Jest, Tailwind and others, with the role of their values. */
const ROLES: [key: RegExp, role: ValueRole][] = [
  [/^(include|exclude|issuer|content|purge|sideEffects)$/, 'scan'],
  [
    /^(test(Match|Regex)?|collectCoverageFrom|coverage(Threshold|Directory)?|warmup|optimizeDeps|typesVersions)$|ignore/i,
    'filter',
  ],
  [/^(alias|modules|moduleNameMapper|moduleDirectories|(include|load|module)?paths)$/i, 'lookup'],
  [/^(name|title|chunks|loader|mode|type|preProcessor|moduleFileExtensions)$/, 'label'],
  // The values of `manualChunks` are mostly package names.
  [/^manualChunks$/, 'label'],
  // Keys that hold URLs, or paths in the output.
  [/^(proxy|publicPath|to|(chunkF|f)ilename|assetsDir|indexPath|outputPath|swDest)$/, 'label'],
]
const PICKS_TESTS = /^(dir|root|include|includeSource|exclude|benchmark|typecheck)$/
/** The webpack-chain methods that take the name of a part of the config. */
const NAMING_CALL = /^(rule|oneOf|use|loader|plugin|entry|minimizer|delete|has|get|before|after)$/

/** Memoized, since this runs for every property of every object in the project. */
export const roleOfKey = memoize((key: string) => ROLES.find(([pattern]) => pattern.test(key))?.[1])

/**
 * A data file may have thousands of values, so they are indexed by the blocks of text that they
 * touch.
 */
const BLOCK_SIZE = 1000
const valuesByBlock = new WeakMap<ConfigValue[], Map<number, ConfigValue[]>>()

function valuesNear(values: ConfigValue[], offset: number): ConfigValue[] {
  let blocks = valuesByBlock.get(values)
  if (!blocks) {
    valuesByBlock.set(values, (blocks = new Map()))
    for (const value of values)
      for (
        let block = Math.floor(value.start / BLOCK_SIZE);
        block * BLOCK_SIZE < value.end;
        block++
      )
        addTo(blocks, block, value)
  }
  return blocks.get(Math.floor(offset / BLOCK_SIZE)) ?? []
}

/** The role of the innermost config value at an offset. */
export function roleAt(values: ConfigValue[], offset: number): ValueRole | undefined {
  const roles = valuesNear(values, offset)
    .filter(({ start, end }) => start <= offset && offset < end)
    .map(({ role }) => role)
  // The `include` and `exclude` inside a filter, such as `coverage`, are filters too.
  return lastOf(roles) === 'scan' && roles.includes('filter') ? 'filter' : lastOf(roles)
}

/** Records what a node tells about the paths in a config. */
export function noteConfigValue(node: Node, text: string, findings: Findings): void {
  if (node.type === 'CallExpression') return noteCall(node, text, findings)
  if (node.type === 'RegExpLiteral')
    findings.regExps.push({ ...spanOf(node), source: node.pattern, flags: node.flags })
  // A string in a comparison, such as `command === 'build'`, is a label.
  const isComparison = node.type === 'BinaryExpression' && /^[!=]==?$/.test(node.operator)
  if (isComparison && /^[\w-]+$/.test(stringOf(node.right) ?? ''))
    findings.configValues.push({ ...spanOf(node.right), role: 'label' })
  if (node.type !== 'ObjectProperty') return
  const key = keyOf(node) ?? ''
  // Rollup's patterns for the names of its output files.
  if (/^(entry|chunk|asset)FileNames$/.test(key)) findings.understood.push(spanOf(node))
  const role = roleOfKey(key)
  // Vitest's whole config is under `test`, and Vitest itself reports which files it runs.
  const section = key === 'test' && node.value.type === 'ObjectExpression' ? node.value : undefined
  if (role && !section) findings.configValues.push({ ...spanOf(node.value), role })
  for (const property of section?.properties ?? []) {
    const name = keyOf(property) ?? ''
    if (PICKS_TESTS.test(name)) findings.configValues.push({ ...spanOf(property), role: 'filter' })
    if (name === 'resolveSnapshotPath') findings.understood.push(spanOf(property))
  }
}

function noteCall(call: CallExpression, text: string, findings: Findings): void {
  const [first] = call.arguments
  if (!first) return
  const method = calledNameOf(call.callee)
  const values = { start: spanOf(first).start, end: spanOf(call).end }
  if (method === 'add' || method === 'set') {
    // In a chain, the target of the call is named after the last `end()`.
    const chain = lastOf(text.slice(spanOf(call).start, values.start).split('.end()')) ?? ''
    const role = roleOfKey(lastOf(chain.match(/\b(include|exclude|alias|modules)\b/g) ?? []) ?? '')
    if (role) findings.configValues.push({ ...values, role })
  } else if (method === 'globalIgnores') {
    findings.configValues.push({ ...values, role: 'filter' })
  } else if (NAMING_CALL.test(method) && first.type === 'StringLiteral') {
    findings.configValues.push({ ...spanOf(first), role: 'label' })
  } else if ((method === 'join' || method === 'resolve') && call.arguments.length > 1) {
    const joined = joinArguments(call.arguments)
    if (joined) findings.joinedPaths.push({ ...values, text: joined })
  }
}

/**
 * Joins the arguments of `path.join`, with a variable for each computed one. Undefined if all are
 * computed.
 */
function joinArguments([first, ...others]: Node[]): string | undefined {
  const segmentOf = (node: Node | undefined): string => stringOf(node) ?? '${}'
  if (first && dottedNameOf(first) === '__dirname') return ['.', ...others.map(segmentOf)].join('/')
  const all = [first, ...others]
  return all.some(node => stringOf(node)) ? all.map(segmentOf).join('/') : undefined
}
