"""Holds the lines that the manual shows to those that were printed."""


def not_among(printed, shown):
    """Spacing does not count, and a shown line that ends in `...` need only begin a printed one."""
    lines = [" ".join(line.split()) for line in printed.splitlines()]

    def is_printed(line):
        return any(own.startswith(line[:-3]) for own in lines) if line.endswith("...") else line in lines

    return [line for line in shown.splitlines() if line and not is_printed(" ".join(line.split()))]
