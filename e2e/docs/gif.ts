import gifenc from 'gifenc'
import { PNG } from 'pngjs'

export interface Frame {
  png: Buffer
  milliseconds: number
}

const UNCHANGED: number = 255
const KEEP_UNDERNEATH: number = 1

/** Each frame holds only the pixels that differ from the last, which keeps the file small. */
export function encodeGif(frames: Frame[]): Uint8Array {
  const images = frames.map(({ png }) => PNG.sync.read(png))
  const pixels = new Uint8Array(Buffer.concat(images.map(({ data }) => data)))
  const palette = gifenc.quantize(pixels, UNCHANGED)
  const gif = gifenc.GIFEncoder()
  let last: Uint8Array | undefined

  for (const [index, { data, width, height }] of images.entries()) {
    const colours: Uint8Array = gifenc.applyPalette(new Uint8Array(data), palette)
    const changes = colours.map((colour, at) => (colour === last?.[at] ? UNCHANGED : colour))
    gif.writeFrame(changes, width, height, {
      palette: last ? undefined : palette,
      delay: frames[index].milliseconds,
      transparent: !!last,
      transparentIndex: UNCHANGED,
      dispose: KEEP_UNDERNEATH,
    })
    last = colours
  }
  gif.finish()
  return gif.bytes()
}
