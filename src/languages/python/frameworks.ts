import type { Framework } from "../../analysis/frameworks.ts";

/** A dependency is a whole word in a requirement's name. A file may lie anywhere, and a glob starts in any folder. */
export const FRAMEWORKS: readonly Framework[] = [
  {
    name: "Python and its tools",
    loads: [
      "__main__",
      "{setup,conftest,noxfile,fabfile,dodo,manage,wsgi,asgi,sitecustomize,locustfile,conanfile,hatch_build}",
      "*.conf",
      "gunicorn*",
    ],
  },
  { name: "Models and commands", discovers: /^(Model|Base|Migration|AppConfig|\w*Command|SQLModel|Spider)$/ },
  {
    name: "FastAPI, Flask and their kin",
    mounts: /^(\w+\.)?(APIRouter|Blueprint|(Default|Simple)Router|RouteTableDef)\(/,
  },
  {
    name: "Django",
    skips: ["management/commands/_[!_]*"],
    dependencies: ["django", "djangorestframework", "wagtail"],
    files: ["manage.py"],
    loads: [
      "{migrations,templatetags,settings}/*",
      "management/{__init__,commands/*}",
      "{admin,apps,models,settings,urls,wagtail_hooks,search_indexes}{,/__init__}",
      "locale/**",
      "backends/*/{base,__init__}",
    ],
  },
  {
    name: "Alembic",
    dependencies: ["alembic", "flask-migrate"],
    files: ["script.py.mako"],
    loads: ["versions/**", "alembic/env", "migrations/*"],
  },
  {
    name: "Task queues",
    dependencies: ["celery", "dramatiq", "huey"],
    loads: ["{tasks,celery,celeryconfig}{,/__init__}"],
  },
  { name: "behave", dependencies: ["behave", "pytest-bdd"], loads: ["features/**"] },
  { name: "Invoke", dependencies: ["invoke"], loads: ["tasks"] },
  { name: "Airflow", dependencies: ["airflow"], loads: ["{dags,plugins}/**"] },
  { name: "Scrapy", dependencies: ["scrapy"], files: ["scrapy.cfg"], loads: ["spiders/**", "settings"] },
  { name: "Streamlit and Dash", dependencies: ["streamlit", "dash"], loads: ["pages/*", "streamlit_app"] },
  {
    name: "Ansible",
    dependencies: ["ansible"],
    files: ["ansible.cfg"],
    loads: ["{library,plugins,*_plugins,module_utils}/**"],
  },
  { name: "Home Assistant", dependencies: ["homeassistant"], loads: ["{custom_,}components/**"] },
];
