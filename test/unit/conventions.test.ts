import { describe, expect, it } from 'vitest'
import { inferConventions } from '../../src/scaffold/conventions'
import { parseName } from '../../src/scaffold/name'
import { fixture } from '../support/fixture'
import { emptyFiles, tempFolder } from '../support/folder'
import { tableOf } from '../support/table'

describe('conventions', () => {
  it("follow most of the project's files", () => {
    const usual =
      '<script setup lang="ts">\r\nconst a = {\r\n\tb() {},\r\n\tc: "c",\r\n};\r\nrun(a);\r\n</script>\r\n<template><p /></template>\r\n<style lang="styl">a\r\n\tcolor red</style>'
    const folder = tempFolder({
      'src/components/a-b/index.vue': usual,
      'src/components/c-d/index.vue': usual,
      'src/components/Odd.vue': '<script>export default {}</script>',
      'src/components/e-f/index.vue': '<script>{{{</script>',
    })
    expect(inferConventions(tableOf(folder), 'component')).toMatchObject({
      api: 'setup',
      typescript: true,
      style: 'stylus',
      layout: 'index',
      fileCase: 'kebab',
      scriptFirst: true,
      indent: '\t',
      eol: '\r\n',
      quote: '"',
      semicolons: true,
      trailingCommas: true,
      spaceBeforeParameters: false,
    })
  })

  it.each([
    [['404'], 'pascal'],
    [['home', 'about', 'Odd'], 'kebab'],
    [['home', 'about', 'userList'], 'camel'],
    [['Home', 'About', 'login'], 'pascal'],
  ])('read the file names %j as %s', (stems, fileCase) => {
    const folder = tempFolder(Object.fromEntries(stems.map(stem => [`src/views/${stem}.vue`, ''])))
    expect(inferConventions(tableOf(folder), 'page').fileCase).toBe(fileCase)
  })

  it.each(['views', 'pages', 'page', 'view', 'router/views'])('find pages in %s', name => {
    const folder = tempFolder({
      [`src/${name}/Home/Home.vue`]: '<template><p /></template>',
      'src/views/.gitkeep': '',
    })
    expect(inferConventions(tableOf(folder), 'page')).toMatchObject({
      folder: folder.path(`src/${name}`),
      layout: 'folder',
      fileCase: 'pascal',
    })
  })
})

describe('the right neighbours', () => {
  it('for a page are pages, not the components below them', () => {
    const names = [
      'cart/index',
      'help/index',
      'cart/components/a',
      'cart/components/b',
      'cart/components/c',
    ]
    const folder = tempFolder(emptyFiles(...names.map(name => `src/views/${name}.vue`)))
    expect(inferConventions(tableOf(folder), 'page')).toMatchObject({
      layout: 'index',
      fileCase: 'kebab',
    })
  })

  it('are those that routes show, where there is a router', () => {
    const folder = tempFolder({
      ...fixture('admin'),
      ...emptyFiles(...['A', 'B', 'C', 'D'].map(name => `src/views/cart/${name}.vue`)),
    })
    expect(inferConventions(tableOf(folder), 'page')).toMatchObject({
      layout: 'index',
      fileCase: 'kebab',
      style: 'none',
    })
  })
})

describe('names', () => {
  it.each([
    ['user/user-card', 'UserCard', 'user-card'],
    ['a\\UIButton', 'UIButton', 'ui-button'],
    ['按钮', '按钮', '按钮'],
  ])('%s is accepted', (typed, pascal, kebab) => {
    expect(parseName(typed, 'component')).toMatchObject({ pascal, kebab })
  })

  it.each([
    '',
    '../A',
    '/A',
    'C:\\A',
    'a//B',
    'A.vue',
    'a b',
    "a'b",
    '-',
    '404',
    'index',
    'nul',
    '.a/B',
  ])('%j is refused', typed => {
    expect(() => parseName(typed, 'component')).toThrow(/cannot name a component/)
  })
})
