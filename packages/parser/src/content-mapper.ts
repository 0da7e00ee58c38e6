import { serveContentMapper } from './cli/typescript/content-mapper.ts'

serveContentMapper()
