import { join } from 'node:path'
import { testNextRecipe } from '../support/next-recipe-scenario.mjs'
import { ROOT } from '../support/project.mjs'

testNextRecipe(join(ROOT, 'test/tools/node_modules'))
