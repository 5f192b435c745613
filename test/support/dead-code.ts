import { planDeletion } from '../../src/operations/unused/delete/plan'
import { findDeadCode } from '../../src/operations/unused/report'
import type { Files } from './folder'
import { plainProject } from './plain-project'

export const PART = '<template><p /></template>\n'

export const component = (template: string, script: string, attributes = '') =>
  `<template>${template}</template>\n<script${attributes}>\n${script}\n</script>\n`

export const setup = (template: string, script: string) =>
  component(template, script, ' setup lang="ts"')

export async function reportOf(files: Files, options = {}) {
  return (await findDeadCode(plainProject(files).project, options)).report
}

/** The files that would go, and the new text of each that would change. */
export async function deletionOf(files: Files, options = {}) {
  const { app, project } = plainProject(files)
  const dead = await findDeadCode(project, options)
  const plan = await planDeletion(dead, { paths: [], idle: true, lint: 'skip', ...options })
  const { nameOf } = dead.parsed.graph
  const edits = plan.changes.flatMap(({ path, after }) =>
    after ? [[nameOf(path), String(after)]] : [],
  )
  return { app, project, plan, deleted: plan.deleted.map(nameOf), texts: Object.fromEntries(edits) }
}
