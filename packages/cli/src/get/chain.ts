import { OribiError, quoted } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson, styled } from '../frame/terminal.ts';

export async function getInfo(options: NodeOptions): Promise<void> {
  printJson(await new NodeClient(options).call('get_info'));
}

export async function getConsensusParameters(options: NodeOptions): Promise<void> {
  printJson(await new NodeClient(options).call('get_consensus_parameters'));
}

interface BlockOptions extends NodeOptions {
  readonly headerState?: boolean;
  readonly info?: boolean;
  readonly raw?: boolean;
  readonly headerOnly?: boolean;
  readonly headerWithExtensions?: boolean;
}

function blockRequest(options: BlockOptions, block: string): [endpoint: string, params: object] {
  const { headerState, info, raw, headerOnly, headerWithExtensions } = options;
  if ([headerState, info, raw, headerOnly, headerWithExtensions].filter(Boolean).length > 1) {
    throw new OribiError(
      'invalid_argument',
      'give only one of --header-state, --info, --raw, --header and --header-with-extensions',
    );
  }
  const isNumber = /^\d{1,10}$/.test(block);
  if (!isNumber && (info || !/^[0-9a-f]{64}$/i.test(block))) {
    throw new OribiError('invalid_argument', `${quoted(block)} is not a block's number${info ? '' : ' or id'}`);
  }
  const params = { block_num_or_id: block };
  if (info) return ['get_block_info', { block_num: Number(block) }];
  if (headerOnly || headerWithExtensions) return ['get_block_header', { ...params, include_extensions: !headerOnly }];
  return [headerState ? 'get_block_header_state' : raw ? 'get_raw_block' : 'get_block', params];
}

export async function getBlock(options: BlockOptions, block: string): Promise<void> {
  printJson(await new NodeClient(options).call(...blockRequest(options, block)));
}

interface Schedule {
  readonly version: number;
  readonly producers: readonly {
    readonly producer_name: string;
    readonly block_signing_key?: string;
    readonly authority?: readonly [version: unknown, authority: unknown];
  }[];
}

export async function getSchedule(options: NodeOptions & { readonly json?: boolean }): Promise<void> {
  const schedules = await new NodeClient(options).call<Record<string, Schedule | null>>('get_producer_schedule');
  if (options.json) return printJson(schedules);
  for (const stage of ['active', 'pending', 'proposed']) {
    const schedule = schedules[stage];
    print(styled('bold', `${stage} schedule`), schedule ? ` version ${schedule.version}` : ' empty');
    for (const { producer_name, block_signing_key, authority } of schedule?.producers ?? []) {
      print(`    ${producer_name.padEnd(13)} ${block_signing_key ?? JSON.stringify(authority?.[1])}`);
    }
    print();
  }
}
