"""Where each released module and name lives today."""

# A released module, and the modules that now hold its names.
MOVED: dict[str, tuple[str, ...]] = {
    "designer.documents": ("designer.api.documents",),
    "designer.openapi": ("designer.api.schema",),
    "designer.snapshots": ("designer.loading",),
    **{
        f"designer.{name}": (f"designer.web.{name}",)
        for name in ("drawings", "examples", "exports", "links", "ordering", "plots", "verdict")
    },
    **{
        f"designer.sizing.{name}": (f"designer.sizing.{folder}.{name}",)
        for folder, names in {
            "physics": ("airframe", "battery", "flight", "forward"),
            "selection": ("practical", "published", "ranking", "rough", "shelves", "vehicles"),
            "report": ("bill", "curves", "notices", "provenance"),
            "guidance": ("advice", "reach", "wanted_tests"),
        }.items()
        for name in names
    },
}

# A released name that has another name now, or an adapter.
RENAMED: dict[str, str] = {
    f"designer.api:{name}": f"designer.api.routes:{name}" for name in ("designs", "evaluate", "openapi")
}
