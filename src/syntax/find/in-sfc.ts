import type { SFCBlock, SFCDescriptor } from '@vue/compiler-sfc'
import { NameFlow } from '../names/flow'
import type { ModuleFacts } from '../names/import-binding'
import { readTemplateNames } from '../names/in-template'
import { parseSfc } from '../sfc'
import { addFindings, noFindings } from './findings'
import { findInScript } from './in-script'
import { findInStyle, STYLE_LANGUAGES } from './in-style'
import { findInTemplate, type AssetAttributes } from './in-template'
import type { Findings, FoundRequest } from './request'
import { guessTags } from './tags'
import { TypeFlow } from './type-flow'

export function findInSfc(text: string, assets: AssetAttributes): Findings {
  const descriptor = parseSfc(text)
  const { template, script, scriptSetup, styles, customBlocks } = descriptor
  const findings = noFindings()
  const [types, names] = [new TypeFlow(), new NameFlow(true)]

  /** Undefined for a block in a language that we do not parse. */
  const findInBlock = ({ type, content, lang }: SFCBlock): Findings | undefined => {
    if (type === 'script' && /^[jt]sx?$|^babel$/.test(lang ?? 'js'))
      return findInScript(content, lang ?? 'js', { types, names })
    if (type === 'style' && STYLE_LANGUAGES.has(lang ?? 'css'))
      return findInStyle(content, lang ?? 'css', false)
    return undefined
  }

  for (const block of [script, scriptSetup, ...styles, template, ...customBlocks]) {
    if (!block) continue
    const start = block.loc.start.offset
    const earlier = findings.requests.length
    const unread = { ...noFindings(), unread: [{ start: 0, end: block.content.length }] }
    if (block === template && (block.lang ?? 'html') === 'html') {
      // The parser counts a template's offsets from the start of the file.
      addFindings(
        findings,
        offset => offset,
        () => findInTemplate(template.ast?.children ?? [], assets),
      )
    } else {
      addFindings(
        findings,
        offset => start + offset,
        () => findInBlock(block) ?? unread,
      )
    }
    if (block === template && block.lang && block.lang !== 'html')
      findings.tags = guessTags(block.content)
    if (block.src) findings.requests.push(...findBlockSource(text, block, block.src))
    for (const request of findings.requests.slice(earlier)) request.block = nameOfBlock(block)
  }
  types.mark(findings.requests)
  findings.module = finishNames(descriptor, names)
  const scripts = [script, scriptSetup].flatMap(block => (block ? (block.lang ?? 'js') : []))
  findings.declaresGlobals = /\bdeclare\s+(global|module)\b/.test(
    `${script?.content}${scriptSetup?.content}`,
  )
  findings.blockLanguages = [...scripts, ...styles.map(({ lang }) => lang ?? 'css')]
  return findings
}

function finishNames(descriptor: SFCDescriptor, names: NameFlow): ModuleFacts {
  const { template, scriptSetup, cssVars } = descriptor
  if (template?.src || (template?.lang ?? 'html') !== 'html') names.noteUnknownUses()
  const inTemplate = readTemplateNames(template?.ast?.children ?? [])
  const inBlocks = [...cssVars, String(scriptSetup?.attrs.generic ?? '')]
  names.noteTemplate(
    { ...inTemplate, code: [...inTemplate.code, ...inBlocks] },
    scriptSetup !== null,
  )
  return names.finish()
}

/** Finds the requests of a file that is the `src` of a template block. */
export function findInTemplateFile(text: string, assets: AssetAttributes): Findings {
  const opening = '<template>'
  const findings = noFindings()
  addFindings(
    findings,
    offset => Math.max(0, offset - opening.length),
    () => findInSfc(`${opening}${text}</template>`, assets),
  )
  return findings
}

function nameOfBlock({ type, attrs }: SFCBlock): FoundRequest['block'] {
  if (type === 'style') return attrs.module ? 'style module' : 'style'
  return type === 'script' || type === 'template' ? type : 'custom'
}

/** The parser keeps no position for the attributes of a block, so the opening tag is searched. */
function findBlockSource(text: string, block: SFCBlock, source: string): FoundRequest[] {
  const tagStart = text.lastIndexOf(`<${block.type}`, block.loc.start.offset - 1)
  const attribute = /\ssrc\s*=\s*["']?/.exec(text.slice(tagStart))
  const start = tagStart + (attribute ? attribute.index + attribute[0].length : 0)
  if (!text.startsWith(source, start)) return []
  return [{ kind: 'block', start, end: start + source.length, text: source, language: block.lang }]
}
