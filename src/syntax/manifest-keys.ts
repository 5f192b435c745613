// The top-level keys that npm defines for package.json. The keys of a tool are its `manifestKeys`.

/** The keys that describe the package, and name no file. */
export const ABOUT_THE_PACKAGE =
  /^(name|version|description|keywords|author|contributors|license|homepage|repository|bugs|engines|browserslist|resolutions|overrides|workspaces|\w*[dD]ependencies)$/
/**
 * The keys whose paths a move updates. A dependency on a folder needs a new install, so it is only
 * reported.
 */
export const MANIFEST_PATHS =
  /^(main|module|browser|types|typings|typesVersions|style|sass|source|unpkg|jsdelivr|bin|files|exports|imports|sideEffects)$/
