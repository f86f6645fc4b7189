import { defineAbi } from './define.mjs';

export const helloCode = defineAbi({ actions: { hi: { from: 'name', to: 'name' } } });
export const helloTarget = defineAbi({ actions: { callme: { user: 'name' } } });
