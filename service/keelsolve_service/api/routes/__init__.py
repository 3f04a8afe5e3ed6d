"""Every route. To add one, write a handler with `contract=Operation(...)`, list it here and run `make openapi`."""

from litestar.handlers import HTTPRouteHandler

from keelsolve_service.api.routes import (
    batches,
    checking,
    computing,
    importing,
    monitoring,
    reference,
    tables,
    vessels,
    workbench,
)

ROUTES: tuple[HTTPRouteHandler, ...] = (
    computing.solve,
    computing.tabulate_hydrostatics,
    batches.solve_batch,
    tables.read_table,
    importing.import_vessel,
    vessels.list_vessels,
    # Before the others of its path, or Litestar would answer OPTIONS itself.
    vessels.get_vessel_methods,
    vessels.get_vessel,
    vessels.put_vessel,
    vessels.delete_vessel,
    vessels.get_layout,
    checking.check_vessel,
    monitoring.check_health,
    monitoring.get_metrics,
    reference.get_contract,
    reference.get_reference,
    reference.get_reference_asset,
    workbench.get_workbench,
    workbench.get_loading_screen,
    workbench.get_workbench_asset,
)
