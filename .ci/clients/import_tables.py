"""A ZIP of one table, drafted through a client that openapi-python-client has generated."""

import io
import sys
import zipfile

from keelsolve_client import Client
from keelsolve_client.api.ships import import_vessel
from keelsolve_client.types import File

with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
    archive.writestr("table.csv", "draft,displacement,km\n4,5000,8\n6,8000,7\n")
data.seek(0)
client = Client(sys.argv[1], httpx_args={"trust_env": False})
draft = import_vessel.sync(client=client, body=File(data), set_=["lpp=96", "breadth=15"])
print(draft.placed[0].key, draft.vessel["lpp"], draft.vessel["breadth"])
