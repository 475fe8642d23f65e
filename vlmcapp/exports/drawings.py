"""A tree as a file, in each of the formats offered."""

from vlmcapp.exports import latex
from vlmcapp.figures.sketch import Sketch
from vlmcapp.figures.sketch_graph import sketch_graph

FORMATS = {"svg": "SVG", "pdf": "PDF", "png": "PNG", "dot": "DOT", "tex": "LaTeX forest"}


def drawing(sketch: Sketch, format: str) -> bytes:
    if format == "tex":
        return latex.forest(sketch).encode()
    if format == "dot":
        return f"// {' '.join(sketch.caption.split())}\n{sketch_graph(sketch).source}".encode()

    from vlmcapp.figures import printed  # Matplotlib is slow to load.

    return printed.tree(sketch, format)


def font_warning(sketch: Sketch) -> str | None:
    """What a PDF or PNG of this tree cannot show."""
    from vlmcapp.figures import printed

    if not (missing := printed.unprintable(printed.sketch_text(sketch))):
        return None
    return (
        f"No font on this computer has {' '.join(missing[:8])}, so a PDF or PNG shows boxes for "
        "them; use the SVG, or install a font that has them."
    )
