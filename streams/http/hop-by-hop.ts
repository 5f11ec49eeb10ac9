/** Headers about one connection (RFC 9110, 7.6.1), which must not be passed on to the next. */
const HOP_BY_HOP =
  /^(connection|keep-alive|proxy-(authenticate|authorization|connection)|te|trailer|transfer-encoding|upgrade|http2-settings)$/;

/** The headers that are meant for the far end. `Connection` may name more that are not. */
export function endToEnd(headers: Headers): [name: string, value: string][] {
  const named = (headers.get('connection') ?? '').split(',').map((name) => name.trim().toLowerCase());
  return [...headers].filter(([name]) => !HOP_BY_HOP.test(name) && !named.includes(name));
}
