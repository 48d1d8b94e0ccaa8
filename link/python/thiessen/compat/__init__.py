"""Stand-ins for other packages, so that a script moves to thiessen by changing one import.

    from thiessen.compat import stripy
    from thiessen.compat.scipy import Delaunay

Neither package is needed. docs/stand-ins.md has the table of where the answers differ.
"""
