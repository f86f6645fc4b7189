const listOf = (object, entryOf) => Object.entries(object).map(([name, value]) => entryOf(name, value));

/**
 * An ABI in its usual JSON form, from a shorter one. A struct or an action maps its fields to their types,
 * `bases` maps a struct to the one that it extends, and `tables` maps a table to the struct of its rows.
 */
export function defineAbi({ actions, structs = {}, bases = {}, tables = {}, aliases = {}, variants = {} }) {
  return {
    version: 'eosio::abi/1.2',
    types: listOf(aliases, (new_type_name, type) => ({ new_type_name, type })),
    structs: listOf({ ...structs, ...actions }, (name, fields) => ({
      name,
      base: bases[name] ?? '',
      fields: listOf(fields, (name, type) => ({ name, type })),
    })).sort(byName),
    actions: listOf(actions, (name) => ({ name, type: name, ricardian_contract: '' })).sort(byName),
    tables: listOf(tables, (name, type) => ({ name, index_type: 'i64', key_names: [], key_types: [], type })),
    ricardian_clauses: [],
    error_messages: [],
    abi_extensions: [],
    variants: listOf(variants, (name, types) => ({ name, types })),
    action_results: [],
  };
}

function byName(left, right) {
  return left.name < right.name ? -1 : 1;
}
