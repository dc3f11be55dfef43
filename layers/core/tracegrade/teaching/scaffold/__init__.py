"""The bundles that `tracegrade new` starts from.

`samples/` has a small, complete exercise of each shape. `skeletons/` has only placeholders, for a
function that the teacher names, and `$function` stands for that name. Each file's name ends with
`.tmpl`, so that no tool takes it for a module of this package.
"""

from tracegrade.teaching.scaffold.ready_made import like
from tracegrade.teaching.scaffold.starters import SHAPES, Starter, require_unused, sample, skeleton

__all__ = ["SHAPES", "Starter", "like", "require_unused", "sample", "skeleton"]
