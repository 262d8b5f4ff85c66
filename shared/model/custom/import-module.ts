/** The build replaces this file in the bundles that run from bytecode, where `import` is not to be had. */
export async function importModule(url: string): Promise<Record<string, unknown>> {
  return (await import(/* @vite-ignore */ /* webpackIgnore: true */ url)) as Record<string, unknown>;
}
