import type { Painted, Shot } from './shot'

/** A user's or administrator's choice to turn WebGL off reaches the page, and not its workers. */
function isWebGlAllowed(): boolean {
  const context = document.createElement('canvas').getContext('webgl2')
  context?.getExtension('WEBGL_lose_context')?.loseContext()
  return !!context
}

/** The window's side of the worker that paints. All scenes share one, and with the last it goes, textures and all. */
export class Painter {
  private static shared?: Painter
  /** False where there is no WebGL. */
  readonly canPaint: Promise<boolean>
  private readonly worker = new Worker(new URL('./painter-worker.ts', import.meta.url))
  private readonly waiting: ((picture: ImageBitmap) => void)[] = []
  private readonly users = new Set<() => void>()

  private constructor() {
    this.canPaint = new Promise((resolve) => {
      this.worker.onerror = () => resolve(false)
      this.worker.onmessage = ({ data }: MessageEvent<Painted>) => {
        if ('canPaint' in data) resolve(data.canPaint && isWebGlAllowed())
        else if ('picture' in data) this.waiting.shift()?.(data.picture)
        else for (const repaint of this.users) repaint()
      }
    })
  }

  /** `repaint` is called when a lost graphics context is back, and names the user to `release`. */
  static take(repaint: () => void): Painter {
    const painter = (Painter.shared ??= new Painter())
    painter.users.add(repaint)
    return painter
  }

  release(repaint: () => void): void {
    this.users.delete(repaint)
    if (this.users.size > 0) return
    this.worker.terminate()
    Painter.shared = undefined
  }

  /** The caller closes the picture. */
  async paint(shot: Shot): Promise<ImageBitmap> {
    if (!(await this.canPaint)) throw new Error('The scene cannot be drawn without WebGL 2.')
    this.worker.postMessage(shot)
    return new Promise((resolve) => this.waiting.push(resolve))
  }
}
