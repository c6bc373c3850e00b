import type { Framework } from "../../analysis/frameworks.ts";

const NEXT_FILES =
  "page,layout,route,loading,error,global-error,not-found,global-not-found,forbidden,unauthorized,template,default,sitemap,robots,manifest,icon*,apple-icon*,opengraph-image*,twitter-image*";

/** Files lie in the package's folder, and globs start there or in its `src`. */
export const FRAMEWORKS: readonly Framework[] = [
  {
    name: "Node and its tools",
    loads: [
      "{index,main,cli,server,app,mod}",
      "**/*.{stories,story,bench,benchmark,setup,workspace,figma}",
      "**/.*",
      "**/{gulpfile,Gruntfile,gruntfile,dangerfile,plopfile,knexfile,setupTests,setupProxy}",
      "**/{public,static,wwwroot}/**",
      "**/{migrations,migrate,seeds,seeders}/**",
      "{sw,service-worker}",
    ],
  },
  { name: "The language's protocols", calls: /^(to(String|JSON|Primitive)|valueOf|then|next|return|throw)$/ },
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
    runs: /^(k6|zx|hardhat|mitata|tinybench|benchmark|artillery|@pulumi\/|@playwright\/test|cypress|@cucumber\/|gulp|@actions\/core|aws-lambda|@azure\/functions|firebase-functions|@google-cloud\/functions-framework)/,
  },
  {
    name: "Libraries that load nothing",
    passive:
      /^(node:|(fs|path|os|util|events|crypto|http|https|stream|url|child_process|react|react-dom|preact|vue|svelte|solid-js|next|zod|yup|joi|valibot|express|hono|koa|fastify|axios|ky|pino|winston|debug|mongoose|sequelize|pg|redis|ioredis|stripe|openai|ai|lodash|ramda|rxjs|zustand|pinia|jotai|mobx|styled-components|class-variance-authority|clsx|commander|yargs|drizzle-orm|@(prisma|reduxjs|tanstack|trpc|nestjs|angular|emotion|mui|radix-ui|supabase|aws-sdk|ai-sdk|apollo))(\/|$))/,
  },
  { name: "React and Vue", mounts: /^(React\.)?(memo|forwardRef|lazy|defineComponent)[(<]/ },
  {
    name: "Next.js",
    moves: { by: /\bnext[ .]/ },
    skips: ["app/**/_*/**"],
    needs: {
      "app/**/route": /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/,
    },
    dependencies: ["next"],
    files: ["next.config.js", "next.config.mjs", "next.config.ts"],
    loads: [
      `app/**/{${NEXT_FILES}}`,
      "pages/**",
      "{middleware,proxy,instrumentation,instrumentation-client,mdx-components}",
    ],
  },
  {
    name: "Storybook",
    dependencies: ["storybook", "@storybook/*"],
    moves: { by: /storybook /, loads: ["{main,preview,manager}"] },
  },
  {
    name: "React Email",
    dependencies: ["react-email"],
    loads: ["emails/**"],
    skips: ["**/_*/**"],
    moves: { by: /\bemail (dev|export|build)/, loads: ["**"] },
  },
  { name: "Nextra", dependencies: ["nextra"], loads: ["**/_meta{,.*}"] },
  {
    name: "Nuxt",
    moves: { by: /\bnux[ti][ .]/ },
    dependencies: ["nuxt", "nuxt3", "@nuxt/kit"],
    loads: [
      "{,app/,layers/*/}{pages,layouts,composables,utils,plugins,middleware,modules,stores,store}/**",
      "{server,shared}/**",
      "{,app/}{app,error,router.options}",
      "**/{global,content}/**",
    ],
    renders: ["{,app/,layers/*/}components/**"],
  },
  {
    name: "Nitro",
    moves: { by: /\bnitro[ .]/ },
    dependencies: ["nitropack", "nitro"],
    loads: ["{,server/}{routes,api,middleware,plugins,utils,tasks}/**"],
  },
  {
    name: "SvelteKit",
    moves: { by: /^svelte\.config/, loads: ["**/+*"] },
    dependencies: ["@sveltejs/kit"],
    loads: [
      "routes/**/+*",
      "hooks{,.server,.client}",
      "params/*",
      "service-worker/index",
      "instrumentation.server",
    ],
  },
  {
    name: "Remix and React Router",
    moves: {
      by: /^(remix|react-router|vite)\.config/,
      loads: ["{root,routes,entry.client,entry.server}", "routes/*", "routes/*/{route,index}"],
    },
    dependencies: ["@remix-run/*", "@react-router/*"],
    loads: [
      "app/{root,routes,entry.client,entry.server}",
      "app/routes/*",
      "app/routes/*/{route,index}",
      "app/routes/**/*+/**",
    ],
  },
  {
    name: "Astro",
    moves: { by: /\bastro[ .]/ },
    dependencies: ["astro"],
    skips: ["pages/**/_*{,/**}"],
    loads: ["pages/**", "{middleware,actions}{,/index}", "content/config"],
  },
  { name: "Gatsby", dependencies: ["gatsby"], loads: ["gatsby-*", "{pages,api,templates}/**", "html"] },
  { name: "Docusaurus", dependencies: ["@docusaurus/core"], loads: ["{pages,theme}/**", "sidebars*"] },
  { name: "Expo Router", dependencies: ["expo-router"], loads: ["app/**"] },
  { name: "React Native", dependencies: ["expo", "react-native"], loads: ["App"] },
  {
    name: "File-based routers",
    dependencies: [
      "@tanstack/react-router",
      "@tanstack/react-start",
      "@solidjs/start",
      "@builder.io/qwik-city",
      "honox",
    ],
    loads: ["{,app/}{routes,islands}/**", "{,app/}{router,client,server,root,entry[.-]*}"],
  },
  { name: "Vike", dependencies: ["vike"], loads: ["**/+*"] },
  { name: "Angular", dependencies: ["@angular/core"], loads: ["{polyfills,main.server}", "environments/*"] },
  { name: "Ember", dependencies: ["ember-source"], loads: ["{app,addon}/**"] },
  { name: "AdonisJS", dependencies: ["@adonisjs/core"], loads: ["{start,config,commands,providers}/**"] },
  {
    name: "Strapi",
    dependencies: ["@strapi/strapi"],
    loads: ["{api,config,extensions,middlewares,policies,admin}/**"],
  },
  { name: "Medusa", dependencies: ["@medusajs/*"], loads: ["{api,subscribers,jobs,links,modules,admin}/**"] },
  { name: "oclif", dependencies: ["@oclif/*"], loads: ["{commands,hooks}/**"] },
  { name: "Fastify autoload", dependencies: ["@fastify/autoload"], loads: ["{routes,plugins}/**"] },
  { name: "Stimulus", dependencies: ["@hotwired/stimulus"], loads: ["**/controllers/**/*_controller"] },
  {
    name: "TypeORM and MikroORM",
    dependencies: ["typeorm", "@mikro-orm/*"],
    loads: ["**/*.{entity,subscriber}", "**/{entity,entities}/*"],
  },
  {
    name: "Serverless functions",
    dependencies: ["aws-cdk-lib", "sst", "serverless"],
    loads: ["**/{lambda,lambdas,functions}/**"],
  },
  { name: "Convex", dependencies: ["convex"], loads: ["convex/**"] },
  { name: "Trigger.dev", dependencies: ["@trigger.dev/sdk"], loads: ["trigger/**"] },
  { name: "Electron", dependencies: ["electron"], loads: ["**/{preload,main,renderer}{,/index}"] },
  {
    name: "Browser extensions",
    dependencies: ["wxt", "plasmo"],
    loads: ["{entrypoints,contents,tabs,background}/**", "{popup,options,background,content}"],
  },
  {
    name: "unplugin-vue-components",
    dependencies: ["unplugin-vue-components"],
    renders: ["**/components/**"],
  },
  {
    name: "File-based component routers",
    dependencies: ["unplugin-vue-router", "vite-plugin-pages", "vite-plugin-vue-layouts*", "@roxi/routify"],
    loads: ["{pages,views,routes,layouts}/**"],
  },
  {
    name: "unplugin-auto-import",
    dependencies: ["unplugin-auto-import"],
    loads: ["{composables,stores}/**"],
  },
  { name: "next-intl", dependencies: ["next-intl"], loads: ["i18n{,/request}"] },
  { name: "Prisma", dependencies: ["prisma"], loads: ["prisma/seed"] },
  { name: "Drizzle", dependencies: ["drizzle-kit"], loads: ["**/schema{,/**}"] },
  {
    name: "Vercel",
    dependencies: ["vercel", "@vercel/node"],
    files: ["vercel.json"],
    loads: ["api/**", "middleware"],
  },
  {
    name: "Edge functions",
    dependencies: ["wrangler", "@netlify/functions", "firebase-functions"],
    files: ["netlify.toml"],
    loads: ["{,netlify/}{functions,edge-functions}/**"],
  },
  { name: "Supabase", files: ["supabase/config.toml"], loads: ["supabase/functions/*/index"] },
];
