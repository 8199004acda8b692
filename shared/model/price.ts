/** Of a copy: the reader's own files, and the core under them. */
export interface Lines {
  owned: number
  core: number
}

/** What a browser fetches for a copy, in gzipped kB. */
export interface Download {
  /** The copy's own script. */
  code: number
  /** The script of the packages that it imports, except React. */
  packages: number
  /** PGlite's WebAssembly and data. */
  binaries: number
}

export interface Price {
  lines: Lines
  download: Download
}

export const figureOf = (value: number): string => value.toLocaleString('en')

/** What follows "you own". */
export const describeLines = ({ owned, core }: Lines): string =>
  `${figureOf(owned)} lines, over a core of ${figureOf(core)}`

export const scriptOf = ({ code, packages }: Download): string => `${figureOf(code + packages)} kB`

export const binariesOf = ({ binaries }: Download): string => `${(binaries / 1000).toFixed(1)} MB`

export const describeDownload = (download: Download): string =>
  download.binaries > 0 ? `${scriptOf(download)} + ${binariesOf(download)}` : scriptOf(download)
