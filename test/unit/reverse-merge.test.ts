import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { reverseMerge } from '../../src/write/journal/reverse-merge'
import { seedOr } from '../support/seed'

const BEFORE = "import a from '../a'\nimport b from './b'\n\nrun(a, b)\n"
const AFTER = BEFORE.replace('../a', '@lib/a')
const route = (name: string) => `  {\n    path: '/${name}',\n    component: ${name}\n  }`
const routes = (comma: string, ...names: string[]) =>
  `const routes = [\n${names.map(route).join(',\n')}${comma}\n]\n`

describe('taking an edit out of a file that has changed since', () => {
  it.each<[string, (text: string) => string]>([
    ['a line at the end', text => `${text}more()\n`],
    ['a line just above', text => `// note\n${text}`],
    ['the next line', text => text.replace('./b', './c')],
    ['the same line', text => text.replace('import a', 'import a, { c }')],
    ['other quotes', text => text.replaceAll("'", '"')],
    ['other line ends', text => text.replaceAll('\n', '\r\n')],
    [
      'sorted imports with other quotes',
      text => text.replace(/(.*)\n(.*)\n/, '$2;\n$1;\n').replaceAll("'", '"'),
    ],
    ['the deletion of the line', text => text.replace(/.*\n/, '')],
    ['sorted imports', text => text.replace(/(.*\n)(.*\n)/, '$2$1')],
  ])('keeps %s', (_name, work) => {
    expect(reverseMerge(BEFORE, AFTER, work(AFTER))).toEqual({ text: work(BEFORE), stillUsed: [] })
  })

  it('leaves a file that never got the edit', () => {
    expect(reverseMerge(BEFORE, AFTER, `${BEFORE}more()\n`)?.text).toBe(`${BEFORE}more()\n`)
  })

  it('gives up where the same words were changed', () => {
    expect(reverseMerge(BEFORE, AFTER, AFTER.replace('@lib/a', '@lib/a2'))).toEqual({ line: 1 })
  })

  it('names what later lines took from the edit', () => {
    const result = reverseMerge(
      'import Old\n<Old/>\n',
      'import New\n<Old/>\n',
      'import New\n<Old/>\n<New/>\n',
    )
    expect(result?.stillUsed).toEqual(['New'])
  })

  describe.each([',', ''])('with "%s" after the last route', comma => {
    const [before, after] = [routes(comma, 'A'), routes(comma, 'A', 'Ours')]
    it.each(['A Ours B', 'A B Ours', 'B A Ours'])('takes ours out of %s', order => {
      const names = order.split(' ')
      expect(reverseMerge(before, after, routes(comma, ...names))?.text).toBe(
        routes(comma, ...names.filter(name => name !== 'Ours')),
      )
    })

    it('never leaves a route that was moved', () => {
      const result = reverseMerge(
        routes(comma, 'A', 'B'),
        routes(comma, 'A', 'B', 'Ours'),
        routes(comma, 'Ours', 'A', 'B'),
      )
      expect(result).toEqual(
        'line' in result
          ? { line: expect.any(Number) }
          : { text: routes(comma, 'A', 'B'), stillUsed: [] },
      )
    })

    it.each<[string, (text: string) => string]>([
      ['indented again', text => text.replace(/^ +/gm, '$&$&')],
      [
        'indented with tabs, in other quotes',
        text => text.replaceAll('  ', '\t').replaceAll("'", '"'),
      ],
    ])('takes ours out once all is %s', (_name, work) => {
      expect(reverseMerge(before, after, work(after))?.text).toBe(work(before))
    })

    it.each([
      ["'/Ours',", "'/Ours', // mine"],
      ['    component: Ours', '    // mine\n    component: Ours'],
      [route('Ours'), `  // mine\n${route('Ours')}`],
    ])('keeps a comment that ours got at %j', (fsPath, commented) => {
      const { text } = reverseMerge(before, after, after.replace(fsPath, commented))
      expect(text).toBe(before.replace(']', '  // mine\n]'))
    })

    it('gives up where our route was changed', () => {
      expect(reverseMerge(before, after, after.replace('/Ours', '/ours/:id'))).toHaveProperty(
        'line',
      )
    })
  })

  it('leaves no hole in a list', () => {
    expect(reverseMerge('x = []', 'x = [ours]', 'x = [ours, theirs]')).toHaveProperty('line')
  })

  it('gives the text that the other work alone would have made', () => {
    const line = fc.record({ isEdited: fc.boolean(), work: fc.constantFrom(0, 0, 1, 2, 3) })
    fc.assert(
      fc.property(fc.array(line, { maxLength: 12 }), lines => {
        const print = (withEdit: boolean, withWork: boolean) =>
          lines
            .map(({ isEdited, work }, index) => {
              const text = `import v${index} from '${withEdit && isEdited ? '@x' : '..'}/f${index}'`
              const worked = [text, `${text} // why`, `// ${index}\n${text}`, `${text};`][work]
              return `${withWork ? worked : text}\n`
            })
            .join('')
        const result = reverseMerge(print(false, false), print(true, false), print(true, true))
        expect(result?.text).toBe(print(false, true))
      }),
      { seed: seedOr(20), numRuns: 500 },
    )
  })
})
