// Paints the globes. Without a graphics card a frame takes long, and here it cannot hold up the window.
import { Color, PerspectiveCamera, Scene, WebGLRenderer } from 'three'
import { Bodies, loadMaps } from './bodies'
import { FAR, type Painted, type Shot } from './shot'

const say = (message: Painted, transfer: Transferable[] = []): void => postMessage(message, { transfer })

async function start(): Promise<boolean> {
  const [canvas, copy] = [new OffscreenCanvas(1, 1), new OffscreenCanvas(1, 1)]
  const context = canvas.getContext('webgl2', { antialias: true, alpha: false })
  if (!context) return false
  const renderer = new WebGLRenderer({ canvas, context })
  const bodies = new Bodies(await loadMaps())
  const scene = Object.assign(new Scene().add(bodies), { background: new Color('#05070c') })
  const camera = new PerspectiveCamera()
  canvas.addEventListener('webglcontextrestored', () => say({ isRestored: true }))

  addEventListener('message', ({ data: shot }: MessageEvent<Shot>) => {
    const { width, height } = shot
    Object.assign(camera, { fov: shot.camera.fovDeg, aspect: width / height, near: shot.camera.near, far: FAR })
    camera.position.fromArray(shot.camera.position)
    camera.quaternion.fromArray(shot.camera.turn)
    camera.updateProjectionMatrix()
    bodies.place(shot)
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false)
    renderer.render(scene, camera)
    // This copy waits for the picture, which the window would otherwise do.
    if (copy.width !== width || copy.height !== height) Object.assign(copy, { width, height })
    copy.getContext('2d')?.drawImage(canvas, 0, 0)
    const picture = copy.transferToImageBitmap()
    say({ picture }, [picture])
  })
  return true
}

start().then(
  (canPaint) => say({ canPaint }),
  (error: unknown) => {
    console.error(error)
    say({ canPaint: false })
  },
)
