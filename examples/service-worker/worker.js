import { handleWxxRequest } from 'wxx-streams/service-worker';

self.addEventListener('install', () => self.skipWaiting());
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', (event) => {
  const response = handleWxxRequest(event.request);
  if (response) event.respondWith(response);
});
