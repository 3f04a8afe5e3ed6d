"""The HTTP service. `app.create_app` builds it; `routes/` holds each operation beside its contract."""
