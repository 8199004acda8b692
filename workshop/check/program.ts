import { readdir } from 'node:fs/promises'
import { SourceMap } from 'node:module'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Script } from 'node:vm'
import { build } from 'esbuild'

const FOLDER: string = fileURLToPath(new URL('../exercises/', import.meta.url))

/** An answer as a script, so that every page load starts it afresh, module variables and all. */
export interface Program {
  /** Leaves the module's exports in the global `answer`. */
  script: Script
  /** An error that the script threw, with its place in the learner's file. */
  describe(error: unknown): string
}

export async function findFile(number: number): Promise<string> {
  const names = await readdir(FOLDER)
  const name = names.find((file) => file.startsWith(`${number}-`) && file.endsWith('.ts'))
  if (!name) throw new Error(`The file for exercise ${number} is missing.`)
  return FOLDER + name
}

export async function compile(source: string, name: string): Promise<Program> {
  const { outputFiles } = await build({
    stdin: { contents: source, sourcefile: name, loader: 'ts', resolveDir: FOLDER },
    bundle: true,
    globalName: 'answer',
    sourcemap: 'external',
    outfile: 'answer.js',
    write: false,
    logLevel: 'silent',
  })
  const output = (ending: string): string =>
    outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? ''
  const map = new SourceMap(JSON.parse(output('.map')))

  return {
    script: new Script(output('.js'), { filename: 'answer.js' }),
    describe(error): string {
      const [, line, column] = /answer\.js:(\d+):(\d+)/.exec(Object(error).stack) ?? []
      const place = line && map.findEntry(Number(line) - 1, Number(column) - 1)
      if (!place || !('originalLine' in place)) return String(error)
      return `${error} (${basename(place.originalSource)}, line ${place.originalLine + 1})`
    },
  }
}
