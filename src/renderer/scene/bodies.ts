import {
  AdditiveBlending,
  BackSide,
  BufferGeometry,
  Float32BufferAttribute,
  Group,
  MathUtils,
  Mesh,
  Points,
  PointsMaterial,
  ShaderMaterial,
  SRGBColorSpace,
  type Texture,
  TextureLoader,
  Vector3,
} from 'three'
import earthDay from '../../../resources/textures/earth-day.jpg'
import earthNight from '../../../resources/textures/earth-night.jpg'
import moonMap from '../../../resources/textures/moon.jpg'
import { globeGeometry, MOON_RADIUS, type Pose } from './pose'
import { AIR_FRAGMENT, EARTH_FRAGMENT, GLOBE_VERTEX, MOON_FRAGMENT } from './shaders'

/** Only a backdrop: these are not the real stars. */
function backdrop(): Points<BufferGeometry, PointsMaterial> {
  const places: number[] = []
  const colours: number[] = []
  for (let i = 0; i < 1500; i++) {
    const z = 2 * MathUtils.seededRandom(i ? undefined : 1) - 1
    places.push(...new Vector3().setFromSphericalCoords(1, Math.acos(z), 2 * Math.PI * MathUtils.seededRandom()))
    const brightness = 0.02 + 0.5 * MathUtils.seededRandom() ** 6
    colours.push(brightness, brightness, 1.15 * brightness)
  }
  const geometry = new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(places, 3))
    .setAttribute('color', new Float32BufferAttribute(colours, 3))
  return new Points(geometry, new PointsMaterial({ size: 1.6, sizeAttenuation: false, vertexColors: true }))
}

/** The Earth, the Moon and the backdrop. */
export class Bodies extends Group {
  readonly earth: Mesh<BufferGeometry, ShaderMaterial>
  readonly moon: Mesh<BufferGeometry, ShaderMaterial>
  readonly stars = backdrop()
  private readonly air: Mesh<BufferGeometry, ShaderMaterial>
  private readonly textures: Texture[] = []
  private readonly uniforms = {
    sun: { value: new Vector3() },
    target: { value: new Vector3() },
    sinCutoff: { value: 0 },
    targetSeesEarth: { value: 1 },
  }

  constructor(onLoaded: () => void) {
    super()
    const map = (url: string): { value: Texture } => {
      const value = Object.assign(new TextureLoader().load(url, onLoaded), {
        colorSpace: SRGBColorSpace,
        anisotropy: 4,
      })
      this.textures.push(value)
      return { value }
    }
    const globe = (radius: number, fragmentShader: string, maps = {}, more = {}) =>
      new Mesh(
        globeGeometry(radius),
        new ShaderMaterial({
          vertexShader: GLOBE_VERTEX,
          fragmentShader,
          uniforms: { ...this.uniforms, ...maps },
          ...more,
        }),
      )
    this.earth = globe(1, EARTH_FRAGMENT, { day: map(earthDay), night: map(earthNight) })
    this.moon = globe(MOON_RADIUS, MOON_FRAGMENT, { day: map(moonMap) })
    this.air = globe(
      1.035,
      AIR_FRAGMENT,
      {},
      { side: BackSide, transparent: true, blending: AdditiveBlending, depthWrite: false },
    )
    this.add(this.earth.add(this.air), this.moon, this.stars)
  }

  /** `targetUp` is on the scene's axes, and `distanceScale` brings the Moon nearer. */
  place(pose: Pose, distanceScale: number, targetUp: Vector3, cutoffDeg: number): void {
    this.earth.quaternion.copy(pose.earthTurn)
    this.moon.quaternion.copy(pose.moonTurn)
    this.moon.position.copy(pose.moon).multiplyScalar(distanceScale)
    this.uniforms.sun.value.copy(pose.sun)
    this.uniforms.target.value.copy(pose.moon).addScaledVector(targetUp, MOON_RADIUS)
    this.uniforms.sinCutoff.value = Math.sin(MathUtils.degToRad(cutoffDeg))
    this.uniforms.targetSeesEarth.value = Number(targetUp.dot(this.uniforms.target.value) < 0)
    this.updateMatrixWorld()
  }

  override dispose(): void {
    for (const { geometry, material } of [this.earth, this.moon, this.air, this.stars]) {
      geometry.dispose()
      material.dispose()
    }
    for (const texture of this.textures) texture.dispose()
  }
}
