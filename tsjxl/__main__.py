"""Where the `tsjxl` command starts."""

import sys

from tsjxl.cli.console import tolerate_any_encoding
from tsjxl.cli.ending import own_temporary_folder, run_to_the_end
from tsjxl.cli.language import choose


def _command() -> None:
    choose(sys.argv)
    if sys.argv[1:2] == ["check"]:
        from tsjxl.check.worker import start_early

        start_early()
        from tsjxl.cli.checking import exit_if_simple  # only now, so that the worker loads meanwhile

        exit_if_simple(sys.argv[2:])
    match sys.argv[1:]:
        case ["eval", formula] if not formula.startswith("--"):  # no options to parse, so no need to load Typer
            from tsjxl.cli.formula import print_result

            sys.exit(print_result(formula))
        case _:
            from tsjxl._cache import use_the_cache

            use_the_cache()
            with own_temporary_folder():
                if sys.argv[1:2] == ["design"]:
                    from tsjxl.cli.commands.design import design
                    from tsjxl.cli.shortcut import exit_if_plain

                    exit_if_plain(design, sys.argv[2:])
                from tsjxl.cli.app import app

                # The commands expand wildcards themselves: Typer would also rewrite a formula that holds * or %.
                app(prog_name="tsjxl", windows_expand_args=False)


def main() -> None:
    tolerate_any_encoding()
    run_to_the_end(_command)


if __name__ == "__main__":
    main()
