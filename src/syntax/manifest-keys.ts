// What the keys at the top of package.json hold.

export const ABOUT_THE_PACKAGE =
  /^(name|version|description|keywords|author|contributors|license|homepage|repository|bugs|engines|browserslist|resolutions|overrides|workspaces|\w*[dD]ependencies)$/
/** A dependency on a folder needs a new install, so it is listed. */
export const MANIFEST_PATHS =
  /^(main|module|browser|types|typings|typesVersions|style|sass|source|unpkg|jsdelivr|bin|files|exports|imports|sideEffects|vue|jest|lint-staged|babel|eslintConfig|eslintIgnore)$/
/** Such a key, or a script with such a word, only looks at files. */
export const LINTING = /\b(lint|eslint|stylelint|prettier)/
