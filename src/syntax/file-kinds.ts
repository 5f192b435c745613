import path from 'node:path'

// What a name tells about a file or a folder, by conventions that many tools share.

const DOCUMENT =
  /\.(md|mdc|markdown|rst|adoc)$|^(readme|licen[cs]e|notice|changelog|authors|copying|ofl)(\.txt)?$/i
/**
 * Files that tools write for themselves, such as lockfiles and logs. No tool follows a path in them
 * to a source.
 */
const RECORD =
  /\.(lock|lockb|log|tsbuildinfo)$|\.(js|css|ts)\.map$|-(lock|shrinkwrap)\.(json|yaml)$|^\.\w+cache$|^\.pnp\.|^(pnpm-workspace\.yaml|lerna\.json)$/
const CONFIG =
  /conf(ig)?\b|^\.[\w-]+rc(\.\w+)?$|^(package\.json$|\.env\b|(docker|make|jenkins|proc|gulp|grunt|caddy)file\b)|\.(sh|bat|cmd|ps1)$/i

/** Pictures, fonts, media and JSON, which any bundler loads. */
const ASSET =
  /\.(a?png|jpe?g|jfif|gif|svg|ico|cur|bmp|webp|avif|woff2?|[ot]tf|eot|mp[34]|m4a|webm|mov|og[gv]|opus|wav|flac|aac|json)$/i

/** Folder names that often mean build output, outside the root. */
const OUTPUT = /^(dist([_-].*)?|coverage)$/

/** Stores and caches of tools. Any other dot folder may hold a config or a script. */
const TOOL_STORE =
  /^\.(hg|svn|idea|vs|history|yarn|npm|pnpm.*|.*cache|te?mp|nuxt|next|output|nyc_output|turbo|nx|vercel|netlify|serverless|terraform|gradle|venv|tox|worktrees|scannerwork)$/

export const isToolStore = (name: string): boolean =>
  name === 'bower_components' || TOOL_STORE.test(name)
export const hasOutputName = (name: string): boolean => OUTPUT.test(name)
export const isAsset = (file: string): boolean => ASSET.test(file)
export const isRecordName = (name: string): boolean => RECORD.test(name)
export const hasConfigName = (file: string): boolean => CONFIG.test(path.basename(file))
export const isDocument = (file: string): boolean => DOCUMENT.test(path.basename(file))

/** Snapshots count too. */
export const isSpecOrStory = (file: string): boolean =>
  /\.((spec|test)(-d)?|bench|cy|stor(y|ies))\.\w+$|\.snap$/.test(file)

export const isChangelog = (file: string): boolean =>
  /^(change(log|s)|history)(\.|$)/i.test(path.basename(file))

const GENERATED =
  /^\s*(\/\/|\/?\*+|#|<!--)\s*((this (file|code) (is|was|has been) |code )?(@generated|(auto(matically |-| )?)?generated (by|file)|auto(matically |-)?generated\b)|do not (edit|modify) this file)/im

/** Whether a comment at the top of the text says that it is generated. */
export const saysItIsGenerated = (text: string): boolean => GENERATED.test(text.slice(0, 500))
