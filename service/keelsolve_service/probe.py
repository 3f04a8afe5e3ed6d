"""`python -m keelsolve_service.probe` exits with 0 if the service here is healthy. For images that have no curl."""

import os
import sys
from http.client import HTTPConnection, HTTPException

if __name__ == "__main__":
    try:
        connection = HTTPConnection("127.0.0.1", int(os.environ.get("KEELSOLVE_HTTP_PORT", 8000)), timeout=4)
        connection.request("GET", "/healthz")
        sys.exit(connection.getresponse().status != 200)
    except (OSError, HTTPException) as error:
        sys.exit(f"keelsolve does not answer: {error}")
