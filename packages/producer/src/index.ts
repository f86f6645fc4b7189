export { Producer, type Signer } from './producer.ts';
