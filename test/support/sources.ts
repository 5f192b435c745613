export const png = (text: string) =>
  Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), Buffer.from(text), Buffer.alloc(9000)])

export const BABEL = {
  'babel.config.js': "module.exports = { presets: ['@vue/cli-plugin-babel/preset'] }\n",
}

/** The files that `vue add typescript` leaves in an app. */
export function typeScriptFiles(vue: number, compilerOptions = {}) {
  return {
    'tsconfig.json': {
      compilerOptions: {
        target: 'esnext',
        module: 'esnext',
        strict: true,
        jsx: 'preserve',
        moduleResolution: 'node',
        skipLibCheck: true,
        esModuleInterop: true,
        baseUrl: '.',
        types: ['jest'],
        paths: { '@/*': ['src/*'] },
        lib: ['esnext', 'dom'],
        ...compilerOptions,
      },
      include: ['src/**/*.ts', 'src/**/*.tsx', 'src/**/*.vue', 'tests/**/*.ts'],
    },
    'src/shims-vue.d.ts':
      vue === 3
        ? "/* eslint-disable */\ndeclare module '*.vue' {\n  import type { DefineComponent } from 'vue'\n  const component: DefineComponent<{}, {}, any>\n  export default component\n}\n"
        : "/* eslint-disable */\ndeclare module '*.vue' {\n  import Vue from 'vue'\n  export default Vue\n}\ndeclare namespace JSX {\n  type Element = import('vue').VNode\n  interface IntrinsicElements { [name: string]: any }\n}\n",
  }
}
