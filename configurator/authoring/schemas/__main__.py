"""`python -m configurator.authoring.schemas`, in a checkout, rewrites grammar/schemas."""

import json

from configurator.authoring.schemas.catalog import catalog_schema
from configurator.authoring.schemas.looks import looks_schema
from configurator.support.resources import GRAMMAR

for name, schema in (("catalog", catalog_schema()), ("looks", looks_schema())):
    path = GRAMMAR / "schemas" / f"{name}.schema.json"
    path.write_text(f"{json.dumps(schema, indent=2)}\n", encoding="utf-8")
    print(f"Wrote {path}.")
