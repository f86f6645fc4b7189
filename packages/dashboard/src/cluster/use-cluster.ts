import { createContext } from 'preact';
import { useContext, useEffect, useReducer } from 'preact/hooks';
import type { Cluster } from './cluster.ts';

export const ClusterContext = createContext<Cluster | undefined>(undefined);

/** The cluster as it is now. The component is drawn again whenever it changes. */
export function useCluster(): Cluster {
  const cluster = useContext(ClusterContext)!;
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useEffect(() => cluster.subscribe(redraw), [cluster]);
  return cluster;
}

/** The cluster, for a component that reads it only now and then. */
export const useQuietCluster = (): Cluster => useContext(ClusterContext)!;
