// See src/main/packages.ts.
export default (name) => import(name)
