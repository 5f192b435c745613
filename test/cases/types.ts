import type { Files, Folder } from '../support/folder'
import type { Host } from '../support/project'

/** A small project, and what the commands say of it. Paths start from the project. */
export interface Case {
  name: string
  files: Files
  /** Default: Vue CLI 5. */
  host?: Host
  packages?: string[]
  manifest?: object
  prepare?(app: Folder): unknown
  /** All that `unused` lists before the move. */
  unused?: string[]
  /** What `check` fails with. Default: it passes, before the move and after it. */
  checkFails?: string
  /** An earlier row has the same project, so `check` and `unused` do not run before the move. */
  isRepeat?: boolean
  /** The arguments of `alias move`. */
  move?: string | string[]
  /** A part of the cause. Without it, the move goes through. */
  refused?: string
  /** Each `file:line` that the move lists. Default: none. */
  listed?: string[]
  /** A text that each of these files holds afterwards. */
  updated?: Record<string, string>
  /** Why no real build can witness the move. */
  cannotBuild?: string
}

export const svg = (id: string) => `<svg id="${id}"/>`
export const config = (code: string) => ({
  'vue.config.js': `const path = require('path')\nmodule.exports = { ${code} }\n`,
})
export const styled = (lang: string, code: string) =>
  `<template><p /></template>\n<style lang="${lang}">\n${code}\n</style>\n`
export const JEST = ['@vue/cli-plugin-unit-jest']
export const TYPESCRIPT = ['@vue/cli-plugin-typescript']

export const HARMLESS = undefined

/** One project, with the cause that refuses each move. With none, the move is harmless. */
export function moves(
  name: string,
  project: Omit<Case, 'name'>,
  causes: Record<string, string | undefined>,
): Case[] {
  return Object.entries(causes).map(([move, refused], index) => ({
    ...project,
    name: `${name}: ${move}`,
    isRepeat: index > 0,
    move,
    refused,
  }))
}
