import { createHash, timingSafeEqual } from "node:crypto";
import { column, defineTable, InputError, placeOf } from "@railyield/tables";
import { readTable } from "@railyield/tables/files";
import type { FastifyRequest } from "fastify";
import { Problem } from "../problem.ts";

const ROLES = ["quote", "sell", "analyse"] as const;
export type Role = (typeof ROLES)[number];

export interface Token {
  name: string;
  role: Role;
  digest: Buffer;
}

declare module "fastify" {
  interface FastifyContextConfig {
    /** The role that a route needs. Every role may quote. */
    role?: Role | "none";
    /** One that will do as well. */
    otherRole?: Role;
  }
  interface FastifyRequest {
    token?: Token;
  }
}

const MIN_LENGTH = 16;
const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();

const tokensTable = defineTable({
  name: "tokens",
  description: "Who may use the price service.",
  verbatim: true,
  columns: {
    name: column.text("For the logs."),
    role: column.text("quote, sell or analyse."),
    token: column.text("The secret."),
  },
});

/** No message quotes a cell, as any of them may be a secret in the wrong column. */
export async function readTokens(file: string): Promise<Token[]> {
  const table = await readTable(tokensTable, file).catch((error) => {
    if (!(error instanceof InputError) || !error.reason.includes('"')) throw error;
    throw new InputError("this needs to be a table with the columns name, role and token", {
      file,
      row: error.place.row,
    });
  });
  if (table.rowCount === 0) throw new InputError("the file has no token", { file });
  return table.token.map((secret, row) => {
    const role = ROLES.find((name) => name === table.role[row].toLowerCase().replace("analyze", "analyse"));
    if (!role) throw new InputError(`the role must be one of ${ROLES.join(", ")}`, placeOf(table, row, "role"));
    if (!table.name[row]) throw new InputError("the token needs a name", placeOf(table, row, "name"));
    if (secret.length < MIN_LENGTH || !/^[!-~]+$/.test(secret))
      throw new InputError(
        `a token needs at least ${MIN_LENGTH} plain characters, without spaces`,
        placeOf(table, row, "token"),
      );
    if (table.token.indexOf(secret) < row)
      throw new InputError("an earlier row has the same token", placeOf(table, row, "token"));
    return { name: table.name[row], role, digest: digestOf(secret) };
  });
}

export const isLoopback = (host: string): boolean => /^(?:localhost|127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

/** The token that a request bears. Every known one is compared, in constant time. */
export function identify({ headers }: FastifyRequest, tokens: Token[]): Token | undefined {
  const given = tokens.length > 0 && /^Bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1];
  if (!given) return undefined;
  const digest = digestOf(given);
  return tokens.filter((token) => timingSafeEqual(token.digest, digest))[0];
}

/** On loopback any web page could reach us, under its own name or ours, so both must be ours. */
export function requireLocal({ headers: { host = "", origin } }: FastifyRequest): void {
  if (!isLoopback(host.replace(/:\d+$/, "")))
    throw new Problem(403, "foreign_host", "on loopback, the Host must be localhost or a loopback address");
  if (origin !== undefined && origin !== `http://${host}`)
    throw new Problem(403, "foreign_origin", "pages of other origins may not use this service");
}

export function requireRole({ token, routeOptions }: FastifyRequest): void {
  const { role = "quote", otherRole } = routeOptions.config;
  if (role === "none") return;
  if (!token) throw new Problem(401, "token_needed", "send a known token as Authorization: Bearer");
  if (role !== "quote" && token.role !== role && token.role !== otherRole)
    throw new Problem(403, "wrong_role", `this needs the role ${role}, and the token has ${token.role}`);
}
