export { Producer, type ProducerClass, type Signer } from './producer.ts';
