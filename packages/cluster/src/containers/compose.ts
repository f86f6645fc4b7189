import { OribiError } from '@oribi/protocol';
import { MAX_PORT } from '@oribi/testnet';
import { Scalar } from 'yaml';
import {
  CONTAINER_DATA_DIR,
  CONTAINER_PORT,
  hasSecrets,
  type Service,
  servicesOf,
  type TestnetOptions,
} from './services.ts';
import { toYaml } from './to-yaml.ts';

export interface ComposeOptions extends TestnetOptions {
  /** Node k, relays first, is published on this + k. */
  readonly port: number;
  /** An image's name, or the folder to build one from. */
  readonly source: { readonly image: string } | { readonly build: string };
  /** Where `envFiles` are, from the compose file's folder. */
  readonly secretsFolder?: string;
}

/** The image has no curl. A refused connection ends Node with 1 too. */
const HEALTH_SCRIPT = `http.get('http://127.0.0.1:${CONTAINER_PORT}/v1/oribi/health', (r) => process.exit(r.statusCode === 200 ? 0 : 1))`;

/** Compose would put a variable in the place of `$name`. */
const literal = (text: string): string => text.split('$').join('$$');

const inQuotes = (text: string): Scalar => Object.assign(new Scalar(text), { type: Scalar.QUOTE_SINGLE });

const envFileOf = ({ host }: Service): string => `${host}.env`;

/** None waits for another: the node that boots must first hear from the rest, which are not healthy until it has. */
function composeService(service: Service, port: number, options: ComposeOptions): object {
  const { host, variables } = service;
  const { source, secretsFolder = '.', host: address = '127.0.0.1' } = options;
  return {
    ...('image' in source ? { image: literal(source.image) } : { build: literal(source.build) }),
    volumes: [`${host}:${CONTAINER_DATA_DIR}`],
    environment: variables,
    ...(hasSecrets(service) && { env_file: [literal(`${secretsFolder}/${envFileOf(service)}`)] }),
    ports: [inQuotes(`${address.includes(':') ? `[${address}]` : address}:${port}:${CONTAINER_PORT}`)],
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

export function composeFile(options: ComposeOptions): string {
  const { port } = options;
  const services = servicesOf(options);
  const lastPort = port + services.length - 1;
  if (lastPort > MAX_PORT)
    throw new OribiError(
      'invalid_argument',
      `the last node would be on port ${lastPort}, and the limit is ${MAX_PORT}: choose a lower --port`,
    );
  return toYaml({
    services: Object.fromEntries(
      services.map((service, index) => [service.host, composeService(service, port + index, options)]),
    ),
    volumes: Object.fromEntries(services.map(({ host }) => [host, {}])),
  });
}

/**
 * Each service's secrets, by the name of its file. Compose's own `secrets` would mount a file with its owner and mode,
 * which the image's user could not read. The quotes keep a `$` as text.
 */
export function envFiles(options: TestnetOptions): Record<string, string> {
  const linesOf = ({ secretVariables }: Service): string[] =>
    Object.entries(secretVariables).map(([name, value]) => `${name}='${value}'\n`);
  const services = servicesOf(options).filter(hasSecrets);
  return Object.fromEntries(services.map((service) => [envFileOf(service), linesOf(service).join('')]));
}
