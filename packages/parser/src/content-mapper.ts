import { serveContentMapper } from './typescript/content-mapper.ts'

serveContentMapper()
