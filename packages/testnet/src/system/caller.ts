import { type Abi, AbiSerializer, type Action, activeOf, type Name, refuse } from '@oribi/protocol';

/** An action, with its fields by name or in order. */
export interface Call {
  readonly name: Name;
  readonly data: object;
}

/** Packs the actions of one contract by its own ABI. */
export class Caller {
  private readonly serializer: AbiSerializer;

  constructor(
    private readonly account: Name,
    { abi }: { readonly abi: Abi },
  ) {
    this.serializer = new AbiSerializer(abi);
  }

  has(action: Name): boolean {
    return this.serializer.actionType(action) !== undefined;
  }

  as(actor: Name, ...calls: readonly Call[]): Action[] {
    return calls.map(({ name, data }) => {
      const type =
        this.serializer.actionType(name) ?? refuse('abi_exception', `the ABI of ${this.account} has no action ${name}`);
      return {
        account: this.account,
        name,
        authorization: [activeOf(actor)],
        data: this.serializer.encode(type, data),
      };
    });
  }
}

export const call = (name: Name, data: object): Call => ({ name, data });
