import type { IStatefulSet } from 'kubernetes-models/apps/v1/StatefulSet';
import type { IContainer } from 'kubernetes-models/v1/Container';
import type { ISecret } from 'kubernetes-models/v1/Secret';
import type { IService } from 'kubernetes-models/v1/Service';
import {
  CONTAINER_DATA_DIR,
  CONTAINER_PORT,
  CONTAINER_USER_ID,
  hasSecrets,
  type Service,
  servicesOf,
  type TestnetOptions,
} from './services.ts';
import { toYaml } from './to-yaml.ts';

const APP = 'oribi';
/** Not /v1/oribi/health: a halted chain would take every node out of the Service, just when one wants to ask why. */
const READY_PATH = '/v1/oribi/ready';
const VOLUME_SIZE = '10Gi';

export interface KubernetesOptions extends TestnetOptions {
  /** Of the service for clients. */
  readonly port: number;
  readonly image: string;
}

type Labels = Record<string, string>;

const APP_LABELS = { 'app.kubernetes.io/name': APP };
const roleLabels = (role: Service['role']): Labels => ({ ...APP_LABELS, 'app.kubernetes.io/component': role });
const nodeLabels = ({ host, role }: Service): Labels => ({ ...roleLabels(role), 'app.kubernetes.io/instance': host });

/** Loopback stands for the inside of the cluster, and "every address" for whichever its load balancer gives. */
function exposure(host = '127.0.0.1'): Pick<NonNullable<IService['spec']>, 'type' | 'externalIPs'> {
  if (/^(127\.|::1$)/.test(host)) return {};
  return /^[0.:]+$/.test(host) ? { type: 'LoadBalancer' } : { externalIPs: [host] };
}

/** A client stays with one node, since that is where it reads its own writes. */
function clientService({ port, relays, host }: KubernetesOptions): IService {
  return {
    apiVersion: 'v1',
    kind: 'Service',
    metadata: { name: APP, labels: APP_LABELS },
    spec: {
      selector: roleLabels(relays > 0 ? 'relay' : 'producer'),
      ...exposure(host),
      sessionAffinity: 'ClientIP',
      ports: [{ name: 'http', port, targetPort: 'http' }],
    },
  };
}

/** No node is ready before it has met its peers, so they must be able to reach one that is not. */
function peerService(service: Service): IService {
  return {
    apiVersion: 'v1',
    kind: 'Service',
    metadata: { name: service.host, labels: nodeLabels(service) },
    spec: {
      selector: nodeLabels(service),
      publishNotReadyAddresses: true,
      ports: [{ name: 'http', port: CONTAINER_PORT, targetPort: 'http' }],
    },
  };
}

/** There is no liveness probe: a restart fixes neither a halted chain nor a long sync, and a node that fails exits. */
function container(service: Service, image: string): IContainer {
  return {
    name: 'node',
    image,
    args: ['node'],
    env: Object.entries(service.variables).map(([name, value]) => ({ name, value })),
    ...(hasSecrets(service) && { envFrom: [{ secretRef: { name: service.host } }] }),
    ports: [{ name: 'http', containerPort: CONTAINER_PORT }],
    readinessProbe: { httpGet: { path: READY_PATH, port: 'http' }, periodSeconds: 5, timeoutSeconds: 5 },
    resources: { requests: { cpu: '100m', memory: '256Mi' } },
    securityContext: { allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: { drop: ['ALL'] } },
    volumeMounts: [{ name: 'data', mountPath: CONTAINER_DATA_DIR }],
  };
}

/** Unlike a Deployment, it never runs a producer's old and new pods at once, which could sign twice. */
function statefulSet(service: Service, image: string): IStatefulSet {
  const labels = nodeLabels(service);
  return {
    apiVersion: 'apps/v1',
    kind: 'StatefulSet',
    metadata: { name: service.host, labels },
    spec: {
      serviceName: service.host,
      replicas: 1,
      // With OrderedReady, a pod that never gets ready, as with a wrong image, is never replaced.
      podManagementPolicy: 'Parallel',
      selector: { matchLabels: labels },
      template: {
        metadata: { labels },
        spec: {
          // The service for clients would otherwise set ORIBI_PORT, to a URL.
          enableServiceLinks: false,
          automountServiceAccountToken: false,
          securityContext: {
            runAsNonRoot: true,
            fsGroup: CONTAINER_USER_ID,
            seccompProfile: { type: 'RuntimeDefault' },
          },
          containers: [container(service, image)],
        },
      },
      volumeClaimTemplates: [
        {
          apiVersion: 'v1',
          kind: 'PersistentVolumeClaim',
          metadata: { name: 'data', labels },
          spec: { accessModes: ['ReadWriteOnce'], resources: { requests: { storage: VOLUME_SIZE } } },
        },
      ],
    },
  };
}

const NAMING = { hostPrefix: `${APP}-`, aliases: [APP, '*.svc', '*.svc.cluster.local'] };

/** A Secret for each node that has any, or nothing if none has. */
export function kubernetesSecrets(options: TestnetOptions): string {
  const secretOf = (service: Service): ISecret => ({
    apiVersion: 'v1',
    kind: 'Secret',
    metadata: { name: service.host, labels: nodeLabels(service) },
    stringData: service.secretVariables,
  });
  return servicesOf(options, NAMING).filter(hasSecrets).map(secretOf).map(toYaml).join('---\n');
}

export function kubernetesFile(options: KubernetesOptions): string {
  const services = servicesOf(options, NAMING);
  const ofNodes = services.flatMap((service) => [peerService(service), statefulSet(service, options.image)]);
  return [clientService(options), ...ofNodes].map(toYaml).join('---\n');
}
