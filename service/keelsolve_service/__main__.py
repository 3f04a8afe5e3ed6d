from keelsolve_service.cli import main

main(prog_name="keelsolve")
