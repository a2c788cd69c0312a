import { Color, PerspectiveCamera, Raycaster, Scene, Sphere, Vector2, Vector3, WebGLRenderer } from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import { timeLabel } from '../../core/figures/labels'
import { annotations, type SceneContent } from './annotations'
import { Bodies } from './bodies'
import { aim, type CameraName, COMPRESSION, litSide } from './cameras'
import { Overlay } from './overlay'
import { MOON_RADIUS, onSphere, type Place, placeOf, poseAt, seeing } from './pose'

interface Size {
  width: number
  height: number
}

/** Labels on a Moon that is drawn smaller than this would hide it. */
const LABELLED_MOON_PX = 70

/** Draws the scene into one canvas, and only when asked to. The constructor throws where there is no WebGL. */
export class Stage {
  private readonly renderer = new WebGLRenderer({ antialias: true })
  private readonly camera = new PerspectiveCamera()
  private readonly bodies = new Bodies(() => this.redraw())
  private readonly scene = new Scene().add(this.bodies)
  private readonly controls: OrbitControls
  private shown?: { content: SceneContent; cameraName: CameraName; size: Size }
  private overlay?: Overlay
  private compressed = true
  private frame = 0

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onOrbit: () => void,
  ) {
    this.scene.background = new Color('#05070c')
    this.camera.up.set(0, 0, 1)
    this.controls = Object.assign(new OrbitControls(this.camera, canvas), {
      minDistance: 0.4,
      maxDistance: 400,
      zoomToCursor: true,
    })
    this.controls.listenToKeyEvents(canvas)
    this.controls.addEventListener('change', () => {
      onOrbit()
      this.redraw()
    })
    this.renderer.domElement.addEventListener('webglcontextrestored', () => this.redraw())
  }

  show(content: SceneContent, cameraName: CameraName, size: Size): void {
    this.shown = { content, cameraName, size }
    this.redraw()
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0
      this.overlay = this.draw(this.canvas, devicePixelRatio)
    })
  }

  private draw(canvas: HTMLCanvasElement, pixelRatio: number, exportSize?: Size): Overlay | undefined {
    const pen = canvas.getContext('2d')
    if (!this.shown || !pen) return undefined
    const { camera, bodies, renderer } = this
    const { content, cameraName } = this.shown
    const size = exportSize ?? this.shown.size
    const { states, plan, timeMs } = content
    const pose = poseAt(states, timeMs)
    if (cameraName !== 'free') this.compressed = cameraName === 'compressed'
    bodies.place(
      pose,
      this.compressed ? 1 / COMPRESSION : 1,
      onSphere(plan.target).applyQuaternion(pose.moonTurn),
      plan.rules.cutoffDeg,
    )
    const moon = bodies.moon.position
    const observer =
      plan.stations.find(({ name }) => name === content.selected) ??
      seeing(plan.stations, timeMs).at(0) ??
      plan.stations.at(0)
    const station = observer ? onSphere(observer).applyQuaternion(pose.earthTurn) : new Vector3()

    camera.aspect = size.width / size.height
    if (cameraName !== 'free')
      this.controls.target.copy(
        aim(camera, cameraName, pose, moon, station, litSide(poseAt(states, states.sampleMs[0]))),
      )
    // From a station, the ground under it is not drawn.
    bodies.earth.visible = camera.position.length() > 1.04
    const globes = [new Sphere(moon, MOON_RADIUS), ...(bodies.earth.visible ? [new Sphere(new Vector3(), 1)] : [])]
    camera.near = Math.max(0.02, Math.min(...globes.map((globe) => globe.distanceToPoint(camera.position))) / 2)
    camera.far = 1000
    bodies.stars.position.copy(camera.position)
    bodies.stars.scale.setScalar(900)
    camera.updateProjectionMatrix()
    const [width, height] = [Math.round(size.width * pixelRatio), Math.round(size.height * pixelRatio)]
    if (renderer.domElement.width !== width || renderer.domElement.height !== height)
      renderer.setSize(width, height, false)
    renderer.render(this.scene, camera)

    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
    pen.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0)
    pen.drawImage(renderer.domElement, 0, 0, size.width, size.height)
    const overlay = new Overlay(pen, camera, size, globes)
    const { strokes, marks } = annotations(content, pose, moon)
    // Seen end-on, the lines of sight and the orbit would only cross the picture.
    if (cameraName !== 'moon') strokes.slice(cameraName === 'earth' ? 1 : 0).forEach((stroke) => overlay.stroke(stroke))
    const moonPx =
      (MOON_RADIUS / moon.distanceTo(camera.position) / Math.tan((camera.fov * Math.PI) / 360)) * (size.height / 2)
    const isMinor = (index: number): boolean => index > plan.stations.length + 1 && moonPx < LABELLED_MOON_PX
    overlay.marks(marks.map((mark, index) => (isMinor(index) ? { ...mark, label: '', radius: 1.5 } : mark)))

    const hidden = station.dot(moon.clone().sub(station)) < 0 ? ', below its horizon' : ''
    const view =
      cameraName === 'moon'
        ? `From ${observer?.name ?? 'the geocentre'}${hidden}`
        : this.compressed
          ? `Distance ÷ ${COMPRESSION}`
          : 'True scale'
    overlay.text(`${timeLabel(timeMs)} UTC · ${view}`, 8, size.height - 18, '#9aa4b6')
    return overlay
  }

  stationAt(x: number, y: number): string | undefined {
    return this.overlay?.drawn.find((drawn) => drawn.mark.station && Math.hypot(drawn.x - x, drawn.y - y) < 10)?.mark
      .station
  }

  /** In the mean-Earth frame. */
  lunarPlaceAt(x: number, y: number): Place | undefined {
    const caster = new Raycaster()
    caster.setFromCamera(
      new Vector2((2 * x) / this.canvas.clientWidth - 1, 1 - (2 * y) / this.canvas.clientHeight),
      this.camera,
    )
    const hit = caster.ray.intersectSphere(new Sphere(this.bodies.moon.position, MOON_RADIUS), new Vector3())
    return hit ? placeOf(this.bodies.moon.worldToLocal(hit)) : undefined
  }

  /** 3840 × 2160, for a slide. */
  async png(): Promise<Uint8Array> {
    const canvas = document.createElement('canvas')
    this.draw(canvas, 3.2, { width: 1200, height: 675 })
    this.redraw()
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
    if (!blob) throw new Error('The picture could not be made. Try a smaller window.')
    return new Uint8Array(await blob.arrayBuffer())
  }

  dispose(): void {
    cancelAnimationFrame(this.frame)
    this.shown = undefined
    this.controls.dispose()
    this.bodies.dispose()
    this.renderer.dispose()
    this.renderer.forceContextLoss()
  }
}
