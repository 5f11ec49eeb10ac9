import { type WarningOptions, WxxError } from '../src/core/error.ts';
import { checkOptions } from '../src/core/known-options.ts';
import type { LimitOptions } from '../src/core/limits.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import type { SvgOptions } from '../src/render/svg/svg-renderer.ts';
import { startBody } from './http/body.ts';
import { type Conversion, conversionFor, PARAMETERS } from './http/conversion.ts';
import { endToEnd } from './http/hop-by-hop.ts';
import { pulled } from './plumbing/sources.ts';

export interface HandlerOptions extends LimitOptions, WarningOptions {
  /** Gets the map itself. The default is the global `fetch`. */
  fetch?: (request: Request) => Response | Promise<Response>;
  /** Makes the stage for `as=png`. The default draws everything, or only terrain where there is no canvas. */
  png?: (options: SvgOptions) => TransformStream<MapRecord, Uint8Array>;
}

/** A map is somebody's upload, so nothing in it may run, even in XML that is opened as a page. */
const SAFETY = {
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
  'x-content-type-options': 'nosniff',
};

/** Headers about this request or the converted bytes, which say nothing true of the map upstream. */
const NOT_FORWARDED = /^(accept|accept-encoding|range|if-.*|host|expect|content-length)$/;

/**
 * Answers a request for `NAME.wxx?as=xml|json|ndjson|csv|geojson|svg|png` with the converted map. For any other
 * request it returns nothing, at once, so a service worker can leave that to the browser.
 *
 * @example
 * const request = new Request('http://localhost/map.wxx?as=svg');
 * const response = await handleWxxRequest(request, { fetch: () => new Response(file) });
 * assert.match(response.headers.get('content-type'), /^image\/svg\+xml/);
 */
export function handleWxxRequest(
  request: Request,
  options: HandlerOptions = {},
): Promise<Response> | undefined {
  const url = new URL(request.url);
  const ours =
    ['GET', 'HEAD'].includes(request.method) && /\.wxx$/i.test(url.pathname) && url.searchParams.has('as');
  return ours ? respond(request, url, options) : undefined;
}

async function respond(request: Request, url: URL, options: HandlerOptions): Promise<Response> {
  let downloadFailed = false;
  async function downloading<T>(step: () => T | Promise<T>): Promise<T> {
    try {
      return await step();
    } catch (error) {
      downloadFailed = true;
      throw error;
    }
  }

  try {
    checkOptions(options, ['fetch', 'png', 'limits']);
    const conversion = await conversionFor(url.searchParams, options);
    const forMap = upstreamRequest(request, url);
    const upstream = await downloading(() => (options.fetch ?? fetch)(forMap));
    if (!upstream.ok) return await downloading(() => passOn(upstream, request));
    const reader = upstream.body?.getReader();
    const bytes = pulled<Uint8Array>(
      () => (reader ? downloading(() => reader.read()) : { done: true }),
      (reason) => reader?.cancel(reason),
    );
    const body = await startBody(conversion.apply(bytes));
    if (request.method === 'HEAD' && 'cancel' in (body as object)) await (body as ReadableStream).cancel();
    return new Response(request.method === 'HEAD' ? null : body, {
      headers: headersFor(conversion, url, upstream),
    });
  } catch (error) {
    if (request.signal?.aborted) throw error;
    if (!(error instanceof WxxError)) {
      const cause = (error as Error)?.message ?? error;
      if (downloadFailed) return failure(502, `The map could not be fetched: ${cause}`);
      return failure(500, `The map could not be converted: ${cause}`);
    }
    const status = error.code === 'INVALID_ARGUMENT' ? 400 : error.code === 'LIMIT_EXCEEDED' ? 413 : 422;
    return failure(status, `${error.code}: ${error.message}`);
  }
}

/**
 * `fetch` has decoded the body and followed any redirect. The response as it came would claim otherwise, and a
 * browser refuses a redirected one for a navigation.
 */
function passOn(upstream: Response, { method }: Request): Response {
  const { status, statusText, body } = upstream;
  if (status < 200) throw new Error('the response cannot be read from this origin');
  const headers = endToEnd(upstream.headers).filter(([name]) => !/^content-(encoding|length)$/.test(name));
  const empty = method === 'HEAD' || status === 304;
  if (empty) body?.cancel().catch(() => {});
  return new Response(empty ? null : body, { status, statusText, headers });
}

function upstreamRequest(request: Request, url: URL): Request {
  const target = new URL(url);
  // The rest of the query stays as it was spelled, since it may be signed.
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((pair) => !PARAMETERS.some((name) => new URLSearchParams(pair).has(name)));
  target.search = kept.join('&');
  const headers = endToEnd(request.headers).filter(([name]) => !NOT_FORWARDED.test(name));
  // An image asks for credentials everywhere, which another origin would refuse to a readable request.
  const credentials = request.mode === 'no-cors' ? 'same-origin' : request.credentials;
  // A request that may only use the cache must be of the same origin. Runtimes without a cache have no mode.
  const cache =
    request.cache && request.cache !== 'default'
      ? { cache: request.cache, ...(request.cache === 'only-if-cached' && { mode: 'same-origin' as const }) }
      : {};
  return new Request(target, { headers, credentials, signal: request.signal, ...cache });
}

function headersFor({ contentType, format }: Conversion, url: URL, upstream: Response): Headers {
  const name = url.pathname
    .slice(url.pathname.lastIndexOf('/') + 1, -'.wxx'.length)
    .replace(/[^\w%.-]/g, '_');
  const headers = new Headers({
    ...SAFETY,
    'content-type': contentType,
    'content-disposition': `inline; filename*=UTF-8''${name}.${format}`,
  });
  for (const header of ['age', 'cache-control', 'date', 'expires', 'last-modified', 'vary']) {
    const value = upstream.headers.get(header);
    if (value !== null) headers.set(header, value);
  }
  return headers;
}

function failure(status: number, message: string): Response {
  const headers = { ...SAFETY, 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' };
  return new Response(`${message}\n`, { status, headers });
}
