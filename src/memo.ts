/** Computes a value on first use. */
export function once<Value>(compute: () => Value): () => Value {
  let cell: { value: Value } | undefined;
  return () => {
    cell ??= { value: compute() };
    return cell.value;
  };
}

/** Computes one value for each key, on first use. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}

/** Like `memoize`, but a value goes when its key does. */
export function memoizeWeakly<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}
