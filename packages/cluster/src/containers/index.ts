export { composeFile } from './compose.ts';
export { kubernetesFile } from './kubernetes.ts';
