import type { Framework } from "../../analysis/frameworks.ts";

/** What holds in every package, and the tools that run beside a product. Globs start as in `frameworks.ts`. */
export const TOOLS: readonly Framework[] = [
  {
    name: "Node and its tools",
    loads: [
      "{index,main,cli,server,app,mod}",
      "**/*.{stories,story,bench,benchmark,setup,workspace,figma,example,sample}",
      "**/.*",
      "**/{[gG]ulpfile{,.*},[gG]runtfile,[dD]angerfile,[jJ]akefile,plopfile,knexfile,setupTests,setupProxy}",
      "**/{public,static,wwwroot}/**",
      "**/{migrations,migrate,seeds,seeders}/**",
      "{sw,service-worker}",
    ],
  },
  {
    name: "The language's protocols",
    calls: /^(to(String|JSON|Primitive)|valueOf|then|next|return|throw)$/,
    reflects: /[\w)]\[[^\]\d"']|[\w)]\[["']\w+["']\s*\+|\bReflect\./,
  },
  {
    name: "Elements, components and workers",
    calls: /^(handleEvent|fetch|scheduled|queue|alarm|render|\w+Callback|(ng|on)[A-Z]\w+)$/,
  },
  {
    name: "Express, Koa, Hono and their kin",
    mounts:
      /^(new )?((express\.)?Router|(OpenAPI)?Hono|Elysia|KoaRouter)(<.*>)?\(|^(createTRPCRouter|(t\.)?router)\(\{/,
  },
  {
    name: "Tools that run a file",
    runs: /^(k6|zx|tsd$|tstyche|expect-type|hardhat|mitata|tinybench|benchmark|artillery|@pulumi\/|@playwright\/test|cypress|@cucumber\/|gulp|@actions\/core|aws-lambda|@azure\/functions|firebase-functions|@google-cloud\/functions-framework)/,
  },
  {
    name: "Libraries that load nothing",
    passive:
      /^(node:|(fs|path|os|util|events|crypto|http|https|stream|url|child_process|react|react-dom|preact|vue|svelte|solid-js|next|zod|yup|joi|valibot|express|hono|koa|fastify|axios|ky|pino|winston|debug|mongoose|sequelize|pg|redis|ioredis|stripe|openai|ai|lodash|ramda|rxjs|zustand|pinia|jotai|mobx|styled-components|class-variance-authority|clsx|commander|yargs|drizzle-orm|@(prisma|reduxjs|tanstack|trpc|nestjs|angular|emotion|mui|radix-ui|supabase|aws-sdk|ai-sdk|apollo))(\/|$))/,
  },
  { name: "React and Vue", mounts: /^(React\.)?(memo|forwardRef|lazy|defineComponent)[(<]/ },
  {
    name: "shadcn",
    files: ["components.json"],
    copies: ["components/ui/**/*.{tsx,jsx}", "{hooks,ui}/use-{mobile,toast}.*"],
  },
  {
    name: "shadcn for Vue or Svelte",
    dependencies: ["reka-ui", "radix-vue", "bits-ui"],
    copies: ["components/ui/*/*"],
  },
  { name: "Apps Script", files: ["appsscript.json", "src/appsscript.json"], loads: ["*"] },
  { name: "Salesforce", files: ["sfdx-project.json"], loads: ["**/{lwc,aura}/*/*"] },
  { name: "Chakra UI", dependencies: ["@chakra-ui/react"], copies: ["components/ui/*.{tsx,jsx}"] },
  { name: "GraphQL Code Generator", dependencies: ["@graphql-codegen/*"], loads: ["codegen"] },
  {
    name: "Cucumber",
    dependencies: ["@cucumber/cucumber", "cucumber", "playwright-bdd", "@wdio/cucumber-framework"],
    loads: ["cucumber", "features/**"],
  },
  {
    name: "Playwright's component tests",
    dependencies: ["@playwright/experimental-ct-*"],
    loads: ["playwright/index"],
  },
  { name: "Evalite", dependencies: ["evalite", "braintrust"], loads: ["**/*.eval"] },
  { name: "Checkly", dependencies: ["checkly"], loads: ["**/*.check", "**/__checks__/**"] },
  { name: "React Cosmos", dependencies: ["react-cosmos"], loads: ["**/{*.,}fixture", "**/cosmos.decorator"] },
  { name: "Turborepo", dependencies: ["turbo", "@turbo/gen"], loads: ["turbo/generators/config"] },
  { name: "Nx", dependencies: ["@nx/devkit"], loads: ["generators/*/generator", "executors/*/executor"] },
  { name: "Yeoman", dependencies: ["yeoman-generator"], loads: ["generators/*/index"] },
  {
    name: "Hardhat",
    dependencies: ["hardhat"],
    loads: ["ignition/modules/**", "deploy/**"],
  },
  { name: "NAPI-RS", dependencies: ["@napi-rs/cli"], loads: ["*.wasi{,-browser}", "wasi-worker{,-browser}"] },
  { name: "Sequelize", dependencies: ["sequelize-cli"], loads: ["config/config", "models/*"] },
  { name: "Prisma", dependencies: ["prisma"], loads: ["prisma/seed"] },
  { name: "Drizzle", dependencies: ["drizzle-kit"], loads: ["**/schema{,/**}"] },
  { name: "Astro DB", dependencies: ["@astrojs/db"], loads: ["db/{config,seed}"] },
  { name: "Sanity", dependencies: ["sanity"], loads: ["sanity.{cli,blueprint}"] },
  { name: "Content Collections", dependencies: ["@content-collections/*"], loads: ["content-collections"] },
  { name: "Sentry", dependencies: ["@sentry/*"], loads: ["instrument{,.server}"] },
  { name: "Workbox", dependencies: ["workbox-cli"], loads: ["workbox-config"] },
  {
    name: "Serverless functions",
    dependencies: ["aws-cdk-lib", "sst", "serverless", "osls"],
    loads: ["**/{lambda,lambdas,functions}/**", "serverless"],
  },
  { name: "Amplify", dependencies: ["@aws-amplify/backend"], loads: ["amplify/{backend,**/handler}"] },
  {
    name: "Azure Functions",
    files: ["host.json"],
    loads: ["*/index", "functions/*"],
    skips: ["src/*/index"],
  },
  {
    name: "Vercel",
    dependencies: ["vercel", "@vercel/node", "@vercel/config"],
    files: ["vercel.json"],
    loads: ["api/**", "{middleware,vercel}"],
  },
  {
    name: "Edge functions",
    moves: { by: /^netlify\.toml/, key: /^(directory|(edge_)?functions)$/, loads: ["*", "*/index"] },
    dependencies: ["wrangler", "@netlify/*", "netlify-cli", "firebase-functions"],
    files: ["netlify.toml", "wrangler.toml", "wrangler.json", "wrangler.jsonc"],
    loads: ["{,netlify/}{functions,edge-functions}/**", "_worker"],
  },
  {
    name: "Supabase",
    dependencies: ["supabase", "@supabase/*"],
    files: ["supabase/config.toml"],
    loads: ["supabase/functions/*/index"],
  },
];
