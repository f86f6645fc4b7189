// The web page, in Preact. A `Cluster` (cluster/) polls every node and merges what they report, and chain/ asks one node
// about accounts and blocks. frame/ picks a view from the URL: network/, transactions/, blocks/ or accounts/.
import { render } from 'preact';
import { Cluster } from './cluster/cluster.ts';
import { takeToken } from './cluster/control.ts';
import { ClusterContext } from './cluster/use-cluster.ts';
import { App } from './frame/app.tsx';
import { applyStoredTheme } from './frame/theme.tsx';

takeToken();
addEventListener('hashchange', takeToken);
applyStoredTheme();
const cluster = new Cluster();
void cluster.watch();

render(
  <ClusterContext.Provider value={cluster}>
    <App />
  </ClusterContext.Provider>,
  document.getElementById('app')!,
);
