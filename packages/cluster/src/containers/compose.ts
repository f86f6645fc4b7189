import { type ClusterSize, MAX_PORT } from '@oribi/testnet';
import { Scalar } from 'yaml';
import { CONTAINER_DATA_DIR, CONTAINER_PORT, HEALTH_PATH, type Service, servicesOf } from './services.ts';
import { toYaml } from './to-yaml.ts';

export interface ComposeOptions extends ClusterSize {
  /** Node k, relays first, is published on this + k. */
  readonly port: number;
  /** An image's name, or the folder to build one from. */
  readonly source: { readonly image: string } | { readonly build: string };
}

/** The image has no curl. A refused connection ends Node with 1 too. */
const HEALTH_SCRIPT = `http.get('http://127.0.0.1:${CONTAINER_PORT}${HEALTH_PATH}', (r) => process.exit(r.statusCode === 200 ? 0 : 1))`;

/** Compose would put a variable in the place of `$name`. */
const literal = (text: string): string => text.split('$').join('$$');

const inQuotes = (text: string): Scalar => Object.assign(new Scalar(text), { type: Scalar.QUOTE_SINGLE });

/** None waits for another: the node that boots must first hear from the rest, which are not healthy until it has. */
function composeService({ host, variables }: Service, port: number, source: ComposeOptions['source']): object {
  return {
    ...('image' in source ? { image: literal(source.image) } : { build: literal(source.build) }),
    volumes: [`${host}:${CONTAINER_DATA_DIR}`],
    environment: variables,
    ports: [inQuotes(`127.0.0.1:${port}:${CONTAINER_PORT}`)],
    command: ['node'],
    restart: 'unless-stopped',
    healthcheck: {
      test: ['CMD', 'node', '-e', HEALTH_SCRIPT],
      interval: '5s',
      timeout: '5s',
      retries: 3,
      start_period: '2m',
    },
  };
}

export function composeFile({ port, source, ...size }: ComposeOptions): string {
  const services = servicesOf(size);
  const lastPort = port + services.length - 1;
  if (lastPort > MAX_PORT)
    throw new Error(`the last node would be on port ${lastPort}, and the limit is ${MAX_PORT}: choose a lower --port`);
  return toYaml({
    services: Object.fromEntries(
      services.map((service, index) => [service.host, composeService(service, port + index, source)]),
    ),
    volumes: Object.fromEntries(services.map(({ host }) => [host, {}])),
  });
}
