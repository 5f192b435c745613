import path from 'node:path'
import { programCommand, type App } from '../../base/command-names'
import { AutoAliasError } from '../../base/errors'
import { runGit } from '../../base/git'
import { withScratchFolder } from '../../base/leftovers'
import { relativePath } from '../../base/paths'
import { pairUp, type GitChange, type Pairing } from './pairing'

/** Latin-1 passes a name back to git byte for byte, even if it is not UTF-8. */
const AS_BYTES = 'latin1'
/**
 * Settings to turn off. Without `core.ignoreCase`, a rename of letter case alone is seen on Windows
 * and macOS too.
 */
const SETTINGS = [
  'core.ignoreCase',
  'core.protectNTFS',
  'core.splitIndex',
  'core.sparseCheckout',
  'index.sparse',
].flatMap(name => ['-c', `${name}=false`])

/**
 * The files that have moved between HEAD and the work tree. A temporary index leaves the user's
 * untouched.
 */
export function detectMoves(app: App): Promise<Pairing> {
  const { projectDir } = app
  return withScratchFolder(async scratch => {
    const env = { GIT_INDEX_FILE: path.join(scratch, 'index'), GIT_LITERAL_PATHSPECS: '1' }
    const git = (command: string, paths: string[] = []): string[] => {
      const onFailure = (reason: string): never => {
        throw new AutoAliasError(
          `--detect needs git and a commit to compare with, but git says "${reason}". ` +
            `Name the move instead: ${programCommand('move <from> <to>')}`,
        )
      }
      const input = Buffer.from(paths.join('\0'), AS_BYTES)
      return namesIn(
        runGit(projectDir, [...SETTINGS, ...command.split(' ')], { env, input, onFailure }),
      )
    }
    git('read-tree HEAD')
    const absent = leftOutOfCheckout(projectDir)
    if (absent.size > 0) {
      const committed = git('ls-files -z').filter(name => absent.has(name))
      git('update-index -z --skip-worktree --stdin', committed)
    }
    // A name that ends in a slash is another repository.
    const untracked = git('ls-files -z --others --exclude-standard --exclude=node_modules').filter(
      name => name !== '' && !name.endsWith('/'),
    )
    // `--intent-to-add` records their names, and stores none of their content.
    if (untracked.length > 0)
      git('add --intent-to-add --pathspec-from-file=- --pathspec-file-nul', untracked)
    const fields = git(
      'diff -z --raw --no-abbrev --relative --find-renames -l0 --diff-filter=RAD HEAD --',
    )
    return pairUp(readDifferences(fields, projectDir))
  })
}

/** The files outside a sparse checkout, which only the user's index knows. */
function leftOutOfCheckout(projectDir: string): Set<string> {
  const isSparse =
    String(runGit(projectDir, ['config', '--bool', 'core.sparseCheckout'])).trim() === 'true'
  const lines = isSparse ? namesIn(runGit(projectDir, ['ls-files', '-z', '-t'])) : []
  return new Set(lines.filter(line => line.startsWith('S ')).map(line => line.slice(2)))
}

function namesIn(output: Buffer | undefined): string[] {
  return output?.toString(AS_BYTES).split('\0') ?? []
}

/**
 * Parses `git diff --raw`. Each record starts with `:mode mode hash hash status`. A rename has two
 * paths, and the rest one.
 */
function readDifferences(fields: string[], projectDir: string): GitChange[] {
  const differences: GitChange[] = []
  const nextPath = (): string =>
    path.join(projectDir, Buffer.from(fields.shift() ?? '', AS_BYTES).toString())
  for (let head = fields.shift(); head; head = fields.shift()) {
    const [, , hashBefore = '', , status] = head.split(' ')
    const from = status === 'A' ? undefined : nextPath()
    const to = status === 'D' ? undefined : nextPath()
    differences.push({ from, to, hashBefore })
  }
  return differences
}

export function readCommitted(projectDir: string, file: string): Buffer | undefined {
  return runGit(projectDir, ['show', `HEAD:./${relativePath(projectDir, file)}`])
}
