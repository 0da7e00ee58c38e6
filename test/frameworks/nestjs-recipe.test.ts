import { expect, test } from 'vitest'
import { expectDevelopment, expectProduction, expectTypeCheck, freshClone } from './server-recipe.mjs'

/** The compiler options that any NestJS project has. */
const BOILERPLATE = {
  'tsconfig.json': {
    compilerOptions: {
      module: 'nodenext',
      target: 'es2023',
      strict: true,
      declaration: true,
      sourceMap: true,
      isolatedModules: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      skipLibCheck: true,
      types: ['node'],
      rootDir: 'src',
      outDir: 'dist',
    },
    include: ['src'],
  },
}

test('development reads .env', async () => {
  await expectDevelopment(freshClone('nestjs', BOILERPLATE))
})

test('a unit test sets a variable', async () => {
  expect(await freshClone('nestjs', BOILERPLATE).passes('npm test')).toMatch(/Tests +1 passed/)
})

test('a fresh clone is checked and built without the secret, which each start then requires', async () => {
  const project = freshClone('nestjs', BOILERPLATE)
  await expectTypeCheck(project)
  await expectProduction(project)
})
