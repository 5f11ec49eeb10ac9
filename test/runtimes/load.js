export async function load() {
  await import('wxx-streams/polyfill');
  return [await import('wxx-streams'), await import('wxx-streams/service-worker')];
}
