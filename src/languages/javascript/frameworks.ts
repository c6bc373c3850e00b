import type { Framework } from "../../analysis/frameworks.ts";
import { SERVERS } from "./servers.ts";
import { TOOLS } from "./tools.ts";

const NEXT_FILES =
  "page,layout,route,loading,error,global-error,not-found,global-not-found,forbidden,unauthorized,template,default,sitemap,robots,manifest,icon*,apple-icon*,opengraph-image*,twitter-image*";

/** Files lie in the package's folder, and globs start there or in its `src`. */
export const FRAMEWORKS: readonly Framework[] = [
  ...TOOLS,
  ...SERVERS,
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
  {
    name: "Gatsby",
    dependencies: ["gatsby"],
    loads: ["{,plugins/*/}gatsby-*", "{pages,api,templates}/**", "html"],
  },
  {
    name: "Docusaurus",
    moves: { by: /\bdocusaurus[ .]/ },
    dependencies: ["@docusaurus/core"],
    loads: ["{pages,theme}/**", "sidebars*"],
  },
  {
    name: "Expo Router",
    moves: { by: /^app\.(json|config)/, key: /^root$/, loads: ["**"] },
    dependencies: ["expo-router"],
    loads: ["app/**"],
  },
  { name: "React Native", dependencies: ["expo", "react-native"], loads: ["App"] },
  {
    name: "File-based routers",
    moves: { by: /^(tsr|vite|app)\.config/, key: /^routes?Dir/, loads: ["**"] },
    dependencies: [
      ...["react", "solid", "vue"].flatMap((view) => [`@tanstack/${view}-router`, `@tanstack/${view}-start`]),
      "@qwik.dev/router",
      "@solidjs/start",
      "@builder.io/qwik-city",
      "honox",
    ],
    loads: ["{,app/}{routes,islands}/**", "{,app/}{router,client,server,start,root,entry[.-]*}"],
  },
  { name: "Vike", dependencies: ["vike"], loads: ["**/+*"] },
  {
    name: "Angular",
    dependencies: ["@angular/core"],
    loads: ["{polyfills,main.server}", "environments/*"],
    calls:
      /^(can(Activate(Child)?|Deactivate|Match|Load)|resolve|intercept|transform|validate|writeValue|registerOn\w+|setDisabledState|handleError)$/,
  },
  {
    name: "Ember",
    dependencies: ["ember-source"],
    loads: ["{app,addon,addon-test-support,config,blueprints}/**", "{ember-cli-build,testem}"],
  },
  { name: "Stimulus", dependencies: ["@hotwired/stimulus"], loads: ["**/controllers/**/*[_-]controller"] },
  { name: "Electron", dependencies: ["electron"], loads: ["**/{preload,main,renderer}{,/index}"] },
  {
    name: "Browser extensions",
    dependencies: ["wxt", "plasmo"],
    loads: [
      "{entrypoints,contents,tabs,background}/**",
      "{popup,options,background,content,newtab,sidepanel,devtools}{,/index}",
    ],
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
  { name: "Nuxt I18n", dependencies: ["@nuxtjs/i18n"], loads: ["{,i18n/}{locales,lang}/*"] },
  {
    name: "Eleventy",
    dependencies: ["@11ty/eleventy"],
    loads: ["**/_data/**", "**/*.{11ty,11tydata}"],
    calls: /^data$/,
  },
  { name: "VitePress", dependencies: ["vitepress"], loads: ["**/*.paths"] },
  { name: "Rspress", dependencies: ["rspress", "@rspress/core"], loads: ["theme/index"] },
  {
    name: "Slidev",
    dependencies: ["@slidev/cli"],
    loads: ["{layouts,setup}/*", "global-*"],
    renders: ["components/**"],
  },
  { name: "Hexo", dependencies: ["hexo"], loads: ["{,themes/*/}source/**"] },
  { name: "Stencil", dependencies: ["@stencil/core"], loads: ["components/*/*"], calls: /^component[A-Z]/ },
  { name: "Marko", dependencies: ["marko"], loads: ["**/{*.,}component{,-browser}", "routes/**/+*"] },
  {
    name: "Quasar",
    dependencies: ["@quasar/app*"],
    loads: ["App", "{router,store,stores}/index", "boot/*", "src-{pwa,electron,ssr,bex}/**"],
  },
  {
    name: "RedwoodJS",
    dependencies: ["@redwoodjs/*", "@cedarjs/*"],
    loads: ["{functions,graphql,services,directives}/**", "pages/**/*Page", "{App,Routes,entry.*}"],
  },
  {
    name: "Umi",
    dependencies: ["umi", "@umijs/max"],
    loads: ["{pages,layouts,models,locales,mock}/**", "{access,global,loading}", "config/config"],
  },
  { name: "Fresh", files: ["fresh.gen.ts", "fresh.config.ts"], loads: ["{routes,islands}/**", "dev"] },
  { name: "Waku", dependencies: ["waku"], loads: ["{pages,middleware}/**"] },
  { name: "Remotion", dependencies: ["remotion"], loads: ["remotion/index"] },
  { name: "Rails", files: ["config/importmap.rb"], loads: ["app/javascript/{application,controllers/**}"] },
];
