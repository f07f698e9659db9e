"""python -m benchmarks [ROW...]: print each row's figures beside their targets, as a Markdown table."""

import os
import platform

import click

from benchmarks.harness import rows

_VERDICTS = {True: "met", False: "**missed**", None: ""}


@click.command()
@click.argument("names", nargs=-1, metavar="[ROW]...")
@click.option("--list", "only_list", is_flag=True, help="Name the rows and stop.")
def main(names: tuple[str, ...], only_list: bool) -> None:
    """Run the rows whose names start with any ROW, or all of them. The exit status is 1 if a target is missed."""
    known = rows()
    for name in names:
        if not any(row.startswith(name) for row in known):
            raise click.UsageError(f"There is no row “{name}”. The rows are {', '.join(known)}.")
    chosen = {name: row for name, row in known.items() if not names or name.startswith(names)}
    if only_list:
        for name, row in chosen.items():
            click.echo(f"{name:18} {(row.__doc__ or '').partition(chr(10))[0]}")
        return
    click.echo(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    click.echo("| row | work | measured | target | |\n| --- | --- | --- | --- | --- |")
    missed = False
    for name, row in chosen.items():
        for figure in row():
            verdict = _VERDICTS[None if figure.met is None else bool(figure.met)]
            click.echo(f"| `{name}` | {figure.work} | {figure.measured} | {figure.target} | {verdict} |")
            missed |= verdict == _VERDICTS[False]
    raise SystemExit(missed)


if __name__ == "__main__":
    main()
