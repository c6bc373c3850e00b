import type { Framework } from "../../analysis/frameworks.ts";

/** Frameworks for servers, jobs and command lines. Globs start as in `frameworks.ts`. */
export const SERVERS: readonly Framework[] = [
  {
    name: "Nitro",
    moves: { by: /\bnitro[ .]/ },
    dependencies: ["nitropack", "nitro"],
    loads: ["{,server/}{routes,api,middleware,plugins,utils,tasks}/**"],
  },
  {
    name: "AdonisJS",
    dependencies: ["@adonisjs/core"],
    loads: ["{start,config,commands,providers}/**", "{ace,adonisrc}"],
    calls: /^(handle|report|register|boot|start|ready|shutdown)$/,
  },
  {
    name: "Strapi",
    dependencies: ["@strapi/strapi"],
    files: ["config/middlewares.ts", "config/middlewares.js"],
    loads: ["{api,config,extensions,middlewares,policies,admin}/**"],
  },
  {
    name: "Medusa",
    dependencies: ["@medusajs/*"],
    loads: ["{api,subscribers,jobs,links,modules,workflows,admin}/**", "{medusa-config,instrumentation}"],
  },
  {
    name: "oclif",
    moves: { by: /^package\.json/, key: /^commands$/, loads: ["**"] },
    dependencies: ["@oclif/*"],
    loads: ["{commands,hooks}/**"],
  },
  { name: "Fastify autoload", dependencies: ["@fastify/autoload"], loads: ["{routes,plugins}/**"] },
  {
    name: "TypeORM and MikroORM",
    dependencies: ["typeorm", "@mikro-orm/*"],
    loads: ["**/*.{entity,subscriber}", "**/{entity,entities}/*"],
  },
  {
    name: "Convex",
    moves: { by: /^convex\.json/, key: /^functions$/, loads: ["**"] },
    dependencies: ["convex"],
    loads: ["convex/**"],
  },
  {
    name: "Trigger.dev",
    moves: { by: /^trigger\.config/, key: /^dirs$/, loads: ["**"] },
    dependencies: ["@trigger.dev/sdk"],
    loads: ["trigger/**"],
  },
  {
    name: "NestJS",
    dependencies: ["@nestjs/common"],
    calls:
      /^(canActivate|intercept|transform|catch|use|configure|validate|beforeApplicationShutdown|afterInit|handle(Connection|Disconnect)|create\w+Options)$/,
  },
  {
    name: "Architect",
    files: ["app.arc"],
    loads: ["{http,events,queues,scheduled,ws,tables-streams}/*/index"],
  },
  { name: "Meteor", files: [".meteor/release"], loads: ["{client,server}/**"] },
  { name: "Sails", dependencies: ["sails"], loads: ["{api,config,tasks,assets}/**"] },
  { name: "Egg", dependencies: ["egg"], loads: ["{app,config}/**", "agent"] },
  { name: "Moleculer", dependencies: ["moleculer"], loads: ["services/**/*.service"] },
  { name: "LoopBack", dependencies: ["@loopback/boot"], loads: ["**/*.{controller,repository,datasource}"] },
  {
    name: "Encore",
    files: ["encore.app"],
    dependencies: ["encore.dev"],
    loads: ["**/encore.service"],
    serves: /\b(api(\.\w+)?|authHandler|new (CronJob|Subscription|Gateway))[(<]/,
  },
  {
    name: "Sapphire",
    dependencies: ["@sapphire/framework"],
    loads: ["{commands,listeners,preconditions,arguments,interaction-handlers,routes}/**"],
  },
  { name: "Mastra", dependencies: ["mastra"], loads: ["mastra/index"] },
  { name: "Temporal", dependencies: ["@temporalio/worker"], loads: ["workflows{,/index}"] },
];
