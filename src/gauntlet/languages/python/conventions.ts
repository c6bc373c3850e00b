export interface Convention {
  /** A requirement that switches it on. */
  requirement?: RegExp;
  /** A file name that does the same. */
  marker?: string;
  /** Globs from any folder, without `.py`. */
  live: readonly string[];
}

/** Modules that are run or discovered, not imported. One with no condition always holds. */
export const CONVENTIONS: readonly Convention[] = [
  {
    live: [
      "__main__",
      "{setup,conftest,noxfile,fabfile,dodo,manage,wsgi,asgi,sitecustomize,locustfile,conanfile,hatch_build}",
      "*.conf",
      "gunicorn*",
    ],
  },
  {
    requirement: /django/i,
    marker: "manage.py",
    live: [
      "{migrations,templatetags,settings}/*",
      "management/{__init__,commands/*}",
      "{admin,apps,models,settings,urls,wagtail_hooks,search_indexes}{,/__init__}",
      "locale/**",
      "backends/*/{base,__init__}",
    ],
  },
  {
    requirement: /alembic|flask.migrate/i,
    marker: "script.py.mako",
    live: ["versions/**", "{alembic,migrations}/env"],
  },
  { requirement: /celery|dramatiq|huey/i, live: ["{tasks,celery,celeryconfig}{,/__init__}"] },
  { requirement: /behave|pytest.bdd/i, live: ["features/**"] },
  { requirement: /invoke/i, live: ["tasks"] },
  { requirement: /airflow/i, live: ["{dags,plugins}/**"] },
  { requirement: /scrapy/i, marker: "scrapy.cfg", live: ["spiders/**", "settings"] },
  { requirement: /streamlit|\bdash\b/i, live: ["pages/*", "streamlit_app"] },
  { requirement: /ansible/i, marker: "ansible.cfg", live: ["{library,plugins,*_plugins,module_utils}/**"] },
  { requirement: /homeassistant/i, live: ["{custom_,}components/**"] },
];
