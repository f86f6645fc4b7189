export { composeFile, envFiles } from './compose.ts';
export { kubernetesFile, kubernetesSecrets } from './kubernetes.ts';
export { scheduleFile } from './schedule.ts';
export { secretsOf, type Vault } from './secrets.ts';
export type { TestnetOptions } from './services.ts';
