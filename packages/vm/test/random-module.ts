import { OPERATORS } from '../src/module/opcodes.ts';

const TYPES = ['i32', 'i64', 'f32', 'f64'];
const FUNCTIONS = 3;

/** Numbers below a bound, the same for the same seed. */
export function randomFrom(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32) * bound);
  };
}

/**
 * A well-typed contract that ends, and prints its globals and memory. A float leaves an expression only by way of
 * `$plain_*`, since the bits of a NaN are where the vm is meant to differ from V8.
 */
export function randomContract(random, padding = '') {
  const pick = (items) => items[random(items.length)];
  const operators = OPERATORS.filter((operator) => operator && !/const|memory/.test(operator.name));
  const plain = (type, text) => (type[0] === 'f' ? `(call $plain_${type} ${text})` : text);
  const constant = (type) => `(${type}.const ${pick([1, 2, -1, 7, 1 + random(100), random(2 ** 31)])})`;
  let callable = 0;

  function operation({ name, params, result, accessBytes }, depth) {
    const operands = params.map((type) => expression(type, depth));
    const type = accessBytes ? (result ?? params[1]) : name.includes(`_${params[0]}`) ? result : params[0];
    if (accessBytes)
      operands[0] = `offset=${pick([0, 1, 4090, 65_000])} (i32.and ${operands[0]} (i32.const ${pick([31, 511, 8191])}))`;
    if (/^(div|rem)_/.test(name)) operands[1] = `(${type}.or ${operands[1]} (${type}.const ${Math.sign(random(20))}))`;
    const text = `(${type}.${name} ${operands.join(' ')})`;
    return result ? plain(result, text) : text;
  }

  function expression(type, depth) {
    if (depth === 0) return pick([constant(type), `(local.get $${type})`, `(global.get $${type})`]);
    const next = (of = type) => expression(of, depth - 1);
    const compute = () => operation(pick(operators.filter(({ result }) => result === type)), depth - 1);
    return pick([
      compute,
      compute,
      compute,
      () => `(local.tee $${type} ${next()})`,
      () => `(select ${next()} ${next()} ${next('i32')})`,
      () => `(if (result ${type}) ${next('i32')} (then ${next()}) (else ${statement(depth - 1)} ${next()}))`,
      () => `(block (result ${type}) (drop (br_if 0 ${next()} ${next('i32')})) ${next()})`,
      () => `(block (result ${type}) (br 0 ${next()}) ${next()})`,
    ])();
  }

  function statement(depth) {
    const type = pick(TYPES);
    const value = (of = type) => expression(of, depth);
    const inner = () => (depth > 0 ? statement(depth - 1) : 'nop');
    return pick([
      () => `(global.set $${type} ${value()})`,
      () => operation(pick(operators.filter(({ result }) => !result)), depth),
      () => `(call $printi ${value('i64')})`,
      () => `(if (i32.eqz ${value('i32')}) (then ${inner()} ${pick(['', '', 'return'])}))`,
      () => `(block (block (block (br_table 0 1 2 (i32.and ${value('i32')} (i32.const 3)))) ${inner()}) ${inner()})`,
      () =>
        `(loop ${inner()} (br_if 0 (i32.lt_u (local.tee $turns (i32.add (local.get $turns) (i32.const 1))) (i32.const 4))))`,
      () => (callable ? `(call $f${random(callable)})` : '(drop (memory.grow (i32.const 1)))'),
      () => (callable ? `(call_indirect (i32.const ${random(callable)}))` : '(global.set $i32 (memory.size))'),
    ])();
  }

  const names = [...new Array(FUNCTIONS).keys()].map((index) => `$f${index}`);
  const functions = names.map((name, index) => {
    callable = index;
    const locals = TYPES.map((type) => `(local $${type} ${type})`).join(' ');
    return `(func ${name} ${locals} (local $turns i32) ${padding} ${[3, 3, 2, 2].map(statement).join('\n')})`;
  });
  return `(module
    (import "env" "printi" (func $printi (param i64)))
    (memory 2 5) (data (i32.const 3) "some data to begin with")
    (table funcref (elem ${names.join(' ')}))
    ${TYPES.map((type) => `(global $${type} (mut ${type}) ${constant(type)})`).join(' ')}
    ${['f32', 'f64']
      .map(
        (type) => `(func $plain_${type} (param ${type}) (result ${type})
      (select (local.get 0) (${type}.const 0.5) (${type}.eq (local.get 0) (local.get 0))))`,
      )
      .join(' ')}
    ${functions.join('\n')}
    (func (export "apply") (param $sum i64) (param i64 i64) (local $at i32)
      ${names.map((name) => `(call ${name})`).join(' ')}
      (call $printi (global.get $i64))
      (call $printi (i64.extend_i32_u (global.get $i32)))
      (call $printi (i64.reinterpret_f64 (global.get $f64)))
      (call $printi (i64.reinterpret_f64 (f64.promote_f32 (global.get $f32))))
      (local.set $sum (i64.const 0))
      (loop
        (local.set $sum (i64.add (i64.mul (local.get $sum) (i64.const 31)) (i64.load (local.get $at))))
        (br_if 0 (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (i32.const 80000))))
      (call $printi (local.get $sum))))`;
}
