"""Loaded by Schemathesis, which does not know that a ZIP is sent as any other bytes are."""

import schemathesis

schemathesis.serializer.alias("application/zip", "application/octet-stream")
