import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { type Answer, httpRefusal, HttpServer, send, servePage, type Site } from '@oribi/api';
import { bearsToken } from '../steering/guard.ts';
import { CONTROL_FORMAT, CONTROL_PATH, type ControlFile } from './control-file.ts';
import type { ControlledCluster } from './controlled-cluster.ts';

const TOKEN_BYTES = 16;

/** The supervisor's own port: on loopback, for whoever can read the data folder, and for no other site's page. */
export class ControlServer {
  readonly token = randomBytes(TOKEN_BYTES).toString('hex');

  private constructor(readonly http: HttpServer) {
    http.use((request, response) => {
      const objection = request.url?.startsWith(CONTROL_PATH) && this.objectionTo(request);
      if (objection) send(response, objection);
      return Boolean(objection);
    });
  }

  static async listen(supervisor: ControlledCluster, port: number): Promise<ControlServer> {
    const control = new ControlServer(await HttpServer.listen({ port, host: '127.0.0.1', hasOpenCors: false }));
    control.http.service = {
      handle: async (request) => (await import('./control-routes.ts')).answerControl(supervisor, request),
    };
    return control;
  }

  /** For a browser, which sends what follows the `#` to no one. */
  get pageUrl(): string {
    return `${this.http.url}/#token=${this.token}`;
  }

  get file(): ControlFile {
    return { format: CONTROL_FORMAT, url: this.http.url, token: this.token, pid: process.pid };
  }

  servePage(folder: string, site: () => Site): void {
    this.http.use(servePage(folder, site));
  }

  close(): void {
    this.http.close();
  }

  private objectionTo(request: IncomingMessage): Answer | undefined {
    const { host, origin } = request.headers;
    if (origin !== undefined && origin !== `http://${host}`)
      return httpRefusal(403, "another site's page may not steer this testnet");
    if (bearsToken(request, this.token)) return undefined;
    return httpRefusal(401, 'send "Authorization: Bearer TOKEN", with the token in the data folder\'s control.json');
  }
}
