/**
 * An esbuild plugin. The modules that it is given are loaded when one of their exports is first used, not at start-up.
 * `paths` maps an import, as it is written, to what is required for it.
 */
export function onFirstUse(paths) {
  const names = Object.keys(paths).map((name) => name.replaceAll(".", "\\."));
  const filter = new RegExp(`^(${names.join("|")})$`);
  return {
    name: "on-first-use",
    setup(build) {
      build.onResolve({ filter: /./, namespace: "on-first-use" }, ({ path }) => ({ path, external: true }));
      build.onResolve({ filter }, ({ path }) => ({ path, namespace: "on-first-use" }));
      // An import copies a module's own properties and keeps its prototype, so the proxy has to be the prototype.
      build.onLoad({ filter: /./, namespace: "on-first-use" }, ({ path }) => ({
        contents: `const load = () => require(${JSON.stringify(paths[path])});
          const named = new Proxy({}, { get: (_, key) => (key === "__esModule" ? undefined : load()[key]) });
          module.exports = Object.setPrototypeOf((...parameters) => load()(...parameters), named);`,
      }));
    },
  };
}
