"""``python -m lzdict.website [FOLDER]`` builds the site."""

from pathlib import Path

import click

from lzdict._errors import Error
from lzdict.website.build import build_site


@click.command()
@click.argument("folder", default="site", type=click.Path(file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    """Write the lessons as a static site into FOLDER (by default, site)."""
    try:
        build_site(folder, click.echo)
    except (Error, OSError) as error:
        raise click.ClickException(str(error)) from error
    click.echo(f"Wrote {folder}. To try it: python -m http.server --bind 127.0.0.1 --directory {folder}")


main()
