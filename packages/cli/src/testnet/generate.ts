import { realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { composeFile, kubernetesFile } from '@oribi/cluster/containers';
import { saveFile, writing } from '../frame/output-file.ts';
import { note, print } from '../frame/terminal.ts';

/** A checkout or the installed package. Either holds the Dockerfile, and is a context for it. */
const PACKAGE_FOLDER = join(import.meta.dirname, '..');

interface GenerateFlags {
  readonly producers: number;
  readonly relays: number;
  readonly port: number;
  readonly image?: string;
  readonly output?: string;
  readonly force?: boolean;
}

/** Compose reads a path from the file's own folder. Within one project it is relative, so the file can be shared. */
function buildContext(output: string | undefined): string {
  const folder = output && !output.startsWith('/dev/') ? writing(output, () => realpathSync(dirname(output))) : '.';
  const isInProject = !relative('.', PACKAGE_FOLDER).startsWith('..');
  return isInProject ? relative(folder, PACKAGE_FOLDER).replaceAll(sep, '/') || '.' : PACKAGE_FOLDER;
}

function deliver(kind: string, yaml: string, { producers, relays, port, image, output, force }: GenerateFlags): void {
  const flags = `--producers ${producers} --relays ${relays} --port ${port}${image ? ` --image ${image}` : ''}`;
  const text = `# Written by: oribi generate ${kind} ${flags}\n${yaml}`;
  if (!output) return print(text.trimEnd());
  if (!force && writing(output, () => statSync(output, { throwIfNoEntry: false })?.isFile()))
    throw new Error(`${output} exists: give another name, or add --force to replace it`);
  saveFile(output, text);
  note(`wrote ${output}`);
}

export function generateCompose(flags: GenerateFlags): void {
  const source = flags.image ? { image: flags.image } : { build: buildContext(flags.output) };
  deliver('compose', composeFile({ ...flags, source }), flags);
}

export function generateKubernetes(flags: GenerateFlags & { readonly image: string }): void {
  deliver('kubernetes', kubernetesFile(flags), flags);
}
