import { STATUS_CODES } from "node:http";
import rateLimit from "@fastify/rate-limit";
import swagger from "@fastify/swagger";
import { InputError } from "@railyield/tables";
import Fastify, {
  type FastifyError,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
  LogController,
} from "fastify";
import { jsonSchemaTransform, validatorCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import own from "../../package.json" with { type: "json" };
import { LIMITS } from "../limits.ts";
import { osdmError } from "../osdm/problems.ts";
import { Problem } from "../problem.ts";
import { identify, requireLocal, requireRole, type Token } from "./access.ts";
import type { Metrics } from "./metrics.ts";

export interface AppOptions {
  tokens: Token[];
  isLocal: boolean;
  requestsPerSecond: number;
  /** The proxies whose X-Forwarded-For names the caller. */
  trustProxy?: string;
  logLevel: string;
  logStream: { write: (line: string) => unknown };
  metrics: Metrics;
}

function problemOf(error: FastifyError | Error): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof InputError) return new Problem(400, "bad_input", error.message);
  const { statusCode = 500, validation, validationContext } = error as FastifyError;
  if (validation) {
    const faults = validation
      .slice(0, 5)
      .map(({ instancePath, message }) => `${validationContext}${instancePath.replace(/\/$/, "")}: ${message}`);
    return new Problem(400, "bad_request", faults.join("; "));
  }
  if (statusCode === 413) return new Problem(413, "too_large", `a body may have at most ${LIMITS.bodyBytes} bytes`);
  if (statusCode === 415) return new Problem(415, "not_json", "send the body as application/json");
  return statusCode < 500
    ? new Problem(statusCode, "bad_request", error.message)
    : new Problem(500, "internal", "the service failed; its log has the cause");
}

const bodyOf = ({ status, code, message }: Problem): string =>
  JSON.stringify({ type: `urn:railyield:problem:${code}`, title: STATUS_CODES[status], status, code, detail: message });

function refuse(error: FastifyError | Error, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const problem = problemOf(error);
  // Neither the address nor the detail is logged, as a caller may have put a token into either.
  const facts = {
    method: request.method,
    route: request.routeOptions?.url,
    status: problem.status,
    code: problem.code,
    caller: request.token?.name,
  };
  if (problem.status >= 500) request.log.error({ ...facts, err: error }, "request failed");
  else if (problem.status !== 429) request.log.info(facts, "request refused");
  if (problem.status === 401) reply.header("www-authenticate", "Bearer");
  const body = request.routeOptions?.url?.startsWith("/osdm/") ? JSON.stringify(osdmError(problem)) : bodyOf(problem);
  return reply.code(problem.status).type("application/problem+json").send(body);
}

const withZod = (app: FastifyInstance): ReturnType<typeof app.withTypeProvider<ZodTypeProvider>> =>
  app.withTypeProvider<ZodTypeProvider>();
export type App = ReturnType<typeof withZod>;

/** Lets the requests under way finish for this long. Connections that are only kept alive, or stall, do not hold it up. */
export async function closeApp(app: App, milliseconds: number): Promise<void> {
  const idle = setInterval(() => app.server.closeIdleConnections(), 50);
  const all = setTimeout(() => app.server.closeAllConnections(), milliseconds);
  await app.close();
  clearInterval(idle);
  clearTimeout(all);
}

/** The server with its guards, limits and error format, but no route yet. */
export async function createApp({
  tokens,
  isLocal,
  requestsPerSecond,
  trustProxy,
  logLevel,
  logStream,
  metrics,
}: AppOptions): Promise<App> {
  const app = Fastify({
    logger: {
      level: logLevel,
      stream: logStream,
      base: undefined,
      timestamp: () => `,"time":"${new Date().toISOString()}"`,
    },
    logController: new LogController({ disableRequestLogging: true }),
    childLoggerFactory: (logger) => logger,
    bodyLimit: LIMITS.bodyBytes,
    requestTimeout: 1000 * LIMITS.requestSeconds,
    // Node looks for slow requests only this often, and gives a body as long as its headers if those have longer.
    http: { connectionsCheckingInterval: 500, headersTimeout: 1000 * LIMITS.requestSeconds },
    trustProxy,
    frameworkErrors: (_, request, reply) =>
      refuse(new Problem(400, "bad_request", "the address cannot be read"), request, reply),
    clientErrorHandler(error, socket) {
      const status = { HPE_HEADER_OVERFLOW: 431, ERR_HTTP_REQUEST_TIMEOUT: 408 }[String(error.code)] ?? 400;
      const body = bodyOf(new Problem(status, "bad_request", "the request cannot be read"));
      if (socket.writable)
        socket.write(
          `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nContent-Type: application/problem+json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
        );
      socket.destroy();
    },
  });
  app.setValidatorCompiler(validatorCompiler);
  // Response schemas describe the routes, and tests hold the answers against them.
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  app.removeContentTypeParser("text/plain");
  app.setErrorHandler(refuse);
  app.decorateRequest("token", undefined);
  await app.register(rateLimit, { global: false });
  const countRequest = app.createRateLimit({
    max: requestsPerSecond,
    timeWindow: 1000,
    keyGenerator: ({ token, ip }) => (token ? `token ${token.name}` : ip),
  });
  app.addHook("onRequest", async (request, reply) => {
    if (isLocal) requireLocal(request);
    request.token = identify(request, tokens);
    const rate = request.routeOptions.url === "/health" ? undefined : await countRequest(request);
    if (rate && !rate.isAllowed && rate.isExceeded) {
      reply.header("retry-after", 1);
      throw new Problem(429, "too_many_requests", `at most ${requestsPerSecond} requests a second`);
    }
    if (tokens.length > 0) requireRole(request);
  });
  const logsAll = app.log.level === "debug";
  app.addHook(
    "onResponse",
    ({ method, routeOptions: { url: route = "unknown" }, token }, { statusCode: status, elapsedTime }, done) => {
      metrics.requests.observe({ route, status }, elapsedTime / 1000);
      if (logsAll) app.log.debug({ method, route, status, caller: token?.name, milliseconds: elapsedTime }, "request");
      done();
    },
  );
  app.setNotFoundHandler((request, reply) =>
    refuse(new Problem(404, "no_such_route", "there is no such route; /openapi.json lists them"), request, reply),
  );
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: {
        title: "railyield price service",
        version: own.version,
        description: "Errors are application/problem+json, with type, title, status, code and detail.",
      },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: [{ token: [] }],
    },
    transform: jsonSchemaTransform,
  });
  return withZod(app);
}
