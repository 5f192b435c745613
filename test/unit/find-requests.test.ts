import { describe, expect, it } from 'vitest'
import { findRequests } from '../../src/syntax/find/in-file'

function found(text: string, extension: string) {
  return findRequests(text, extension).requests.map(request => {
    expect(text.slice(request.start, request.end)).toBe(request.text)
    return `${request.kind} ${request.text}`
  })
}

describe('finding requests', () => {
  it('in scripts', () => {
    const text = `
      import type { A } from 'a'; export * from "b"; export { c } from 'c'; import d = require('d'); type E = import('e').E
      import(/* webpackChunkName: "x" */ 'f'); import(\`g/x-\${y}.vue\`); require('h/' + y); require.context('i', true); require(['j'], cb)
      jest.mock('k', () => 'no'); new URL('l', import.meta.url); import(y ? 'm' : \`n\`); const cast = <T>y
      // import 'no'
      const text = 'require("no")'; import(/* webpackIgnore: true */ 'no'); new URL('no', base); other('no'); require('\\u006f')`
    expect(found(text, 'ts')).toEqual(
      ['a', 'b', 'c', 'd', 'e', 'f']
        .map(name => `module ${name}`)
        .concat(
          'folder g',
          'folder h',
          'folder i',
          'module j',
          'module k',
          'url l',
          'module m',
          'module n',
          'module \\u006f',
        ),
    )
  })

  it.each([
    ['ts', "import 'a'; class A { accessor x = 1 }"],
    ['js', "import 'a'; export @dec class A {}"],
    ['js', "define(['a'], a => a); define('name', () => 'no')"],
    ['js', "/** @type {Map<string, import('a').A>} */ let a /* import('no') */"],
    ['ts', "declare module 'a' {}"],
    [
      'vue',
      '<template><p :title="x &amp;&amp; require(&quot;a&quot;)" /><audio src="./no" /></template>',
    ],
    ['vue', `<template><p v-for="(x, i) of [require('a')]" /></template>`],
  ])('in the %s of %j', (extension, text) => {
    expect(found(text, extension)).toEqual(['module a'])
  })

  it('in components of Vue 2 and 3', () => {
    const text = `<template functional><div><p>😀 {{ a | b }}<img src="a" srcset="b 1x, c 2x" :alt="require('d')"><a href="no" /><!-- <img src="no"> --></div></template>
      <script src='e'></script><style lang="scss">@use "f";</style><style src=g></style><i18n src="h"></i18n>`
    expect(found(text, 'vue').sort()).toEqual([
      'attribute a',
      'attribute b',
      'attribute c',
      'block e',
      'block g',
      'block h',
      'module d',
      'sass f',
    ])
    expect(
      found(
        '<script lang="tsx">import "a"; <p /></script><script setup lang="tsx">import "b"</script>',
        'vue',
      ),
    ).toEqual(['module a', 'module b'])
  })

  it.each([
    [
      'css',
      '@import "a"; @import url(b) print; /* url(no) */ p { content: "url(no)"; top: URL( \'c\' ); composes: x from "d" }',
      ['css a', 'css b', 'style-url c', 'css d'],
    ],
    [
      'scss',
      '@use "a" with ($x: "no"); @import "b", /* c */ "c.css"; // @import "no"\n@forward "d"; p { a: url(//e); b: url("#{$no}/x"); c: url($no) }',
      ['sass a', 'sass b', 'css c.css', 'sass d', 'style-url //e'],
    ],
    ['sass', '@import a/b\n@import "c"\np\n  content: "no"', ['sass a/b', 'sass c']],
    [
      'less',
      '@import (reference, optional) "a"; @import-x: "no"; p { a: url(@no); b: url("@{no}/x") }',
      ['less a'],
    ],
    [
      'styl',
      '@require "a"\n@import \'b\'\np\n  top url(c)',
      ['stylus a', 'stylus b', 'style-url c'],
    ],
  ])('in %s', (extension, text, expected) => {
    expect(found(text, extension)).toEqual(expected)
  })
})
