from fishecon.cli._main import main

main(prog_name="fishecon")
