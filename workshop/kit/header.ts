export interface Header {
  title: string
  /** How to see the fault. */
  recipe: string
  task: string
}

/** Reads the comment that opens an exercise. A part that the learner has deleted is empty. */
export function readHeader(source: string): Header {
  const comment = /^(?:\/\/.*\r?\n)*/.exec(source)?.[0] ?? ''
  const [title = '', recipe = '', ...task] = comment
    .replace(/^\/\/ */gm, '')
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.replace(/\s+/g, ' ').trim())
  return { title, recipe, task: task.join(' ').replace(/^Your task: /, '') }
}
