import { Failure } from './terminal.ts';

const FLAGS: Record<string, string> = {
  FileSystemRead: '--allow-fs-read',
  FileSystemWrite: '--allow-fs-write',
};

/** Puts a refusal by Node's permission model into a sentence. Any other error is returned as it is. */
export function permissionFailure(error: unknown, action: string, advice = ''): unknown {
  const { code, permission, resource } = (error ?? {}) as Record<string, string | undefined>;
  if (code !== 'ERR_ACCESS_DENIED') return error;
  const flag = FLAGS[permission ?? ''];
  const need = flag ? `needs ${flag} for ${resource || 'it'}` : 'forbids it';
  return new Failure(`Cannot ${action}: Node's permission model ${need}.${advice && ` ${advice}`}`);
}
