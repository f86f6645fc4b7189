// Host functions that contracts import for some other chain or release, so that a refusal can say which.
const ORIGINS: readonly (readonly [names: RegExp, origin: string])[] = [
  [/^verify_rsa_sha256_sig$/, "is WAX's check of RSA signatures, which only WAX's own build of nodeos has"],
  [
    /^bls_g[12]_(mul|exp)$/,
    'belongs to BLS_PRIMITIVES, a draft that BLS_PRIMITIVES2 replaced; build the contract with a newer CDT',
  ],
  [
    /^(kv_(get|set|erase|get_data|it_\w+)|[gs]et_kv_parameters_packed|[gs]et_resource_limit)$/,
    'belongs to KV_DATABASE of EOSIO 2.1, which Antelope never adopted',
  ],
  [
    /^((add|remove)_security_group_participants|(in|get)_active_security_group)$/,
    'belongs to SECURITY_GROUP of EOSIO 2.2, which Antelope never adopted',
  ],
  [
    /^(call|[gs]et_call_(data|return_value))$/,
    'belongs to the protocol feature SYNC_CALL, which is newer than Spring 1.2',
  ],
];

/** What to say of an import that is none of our host functions. */
export function describeUnknownImport(name: string): string {
  const origin = ORIGINS.find(([names]) => names.test(name))?.[1];
  return origin ? `is not a host function here. It ${origin}` : 'is not a host function';
}
