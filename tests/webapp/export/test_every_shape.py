"""Every shape, on every surface, through every operation. A shape that one of them drops fails here."""

import json

import numpy as np
import pytest
import shapely

import solvers
from geometry import Scene
from geometry.instance import Instance
from geometry.regions import SHAPES
from geometry.sampling import Sampler
from geometry.scaling import scaled
from geometry.sites import Site
from geometry.surfaces import GLOBES
from tests.geometry.awkward import REGIONS, scene_of
from tests.geometry.formats.reading import scene_in
from webapp.export import export_for
from webapp.panels import site_table

GLOBE = {"space": {"kind": "globe"}, "unit": "km"}
PROJECTED = {"projection": "+proj=aeqd +lat_0=60 +lon_0=179.99 +datum=WGS84 +units=km", "unit": "km"}


def placed(name, where):
    """The region and a point, as drawn in the plane or in kilometres from a spot beside the antimeridian."""
    scene = scene_of(REGIONS[name], {"point": [20, 9]})
    if where != "globe":
        return scene.replace(**PROJECTED) if where == "projected" else scene
    globe = GLOBES["km"]
    regions = [
        region.mapped(lambda xy: globe.reached(np.array([179.99, 60]), xy), 1, globe) for region in scene.regions
    ]
    return Scene([Site.of(name, region) for name, region in zip("AB", regions, strict=True)], **GLOBE)


@pytest.fixture(scope="module", params=["plane", "projected", "globe"])
def scenes(request):
    return {name: placed(name, request.param) for name in REGIONS}


def distances(scene):
    """The region's largest distance from the point, and its diameter.

    Not its centre: rounding on a map gives a flat polygon a sliver of area, whose centroid lies elsewhere.
    """
    return Instance(scene).dmax(np.array([[0, 1], [0, 0]]))


def test_the_catalogue_has_every_shape():
    assert {key for region in REGIONS.values() for key in region} == set(SHAPES)


@pytest.mark.parametrize("name", REGIONS)
def test_a_shape_survives_every_operation(scenes, name):
    scene = scenes[name]
    instance, region, surface = Instance(scene), scene.regions[0], scene.surface

    def flat(points):
        return shapely.multipoints(surface.offset(region.centre, points))

    assert Scene.from_dict(json.loads(scene.to_json())) == scene
    assert region.kind in scene.summary()

    # What is drawn, sampled and chosen from all lies in the enclosure, and the enclosure is tight.
    enclosure = flat(region.enclosing(scene.disc_points)).convex_hull.buffer(1e-5)
    drawn = np.vstack([region.dots, *region.rings()])
    draws = Sampler(instance).draw(np.random.default_rng(0), 200)[0]
    assert all(enclosure.covers(flat(points)) for points in (drawn, draws, instance.of(0), region.centre[None]))
    assert shapely.hausdorff_distance(flat(drawn).convex_hull, enclosure) <= 0.03 * region.reach + 1e-4
    assert surface.distance(region.centre, draws).max() >= 0.6 * region.reach
    assert region.covers(draws).all() or region.area.size < 1e-6

    for scale in (0, 0.5, 3):
        other = scaled(scene, scale).regions[0]
        assert surface.distance(other.centre, region.centre) < 1e-5
        assert other.reach == pytest.approx(scale * region.reach, abs=1e-5)
    moved = region.moved(scene.regions[1].centre)
    assert surface.distance(moved.centre, scene.regions[1].centre) < 1e-5
    assert (moved.kind, moved.reach) == (region.kind, pytest.approx(region.reach, abs=1e-5))

    [row, _] = site_table.rows(scene)
    assert row["Kind"] == region.kind and set(row) <= set(site_table.columns(scene))
    for kind in site_table.KINDS:
        changed = scene.replace(**site_table.changes_from(scene, {0: {"Kind": kind}}, [], []))
        assert changed.regions[0].kind == kind
        assert kind != region.kind or changed == scene


@pytest.mark.parametrize("ending", [".geojson", ".sites.csv"])
def test_every_shape_comes_back_from_an_export(scenes, ending):
    for name, scene in scenes.items():
        options = {"unit": "km"} if scene.geographic else {}
        back = scene_in(export_for(ending).write(scene, None), f"a{ending}", **options)
        # A table does not say whether it was measured on the sphere or on the ellipsoid.
        assert distances(back) == pytest.approx(distances(scene), rel=0.006 if scene.geographic else 1e-9, abs=1e-4), (
            name
        )
        assert not scene.regions[0].reach or back.regions[0].kind == scene.regions[0].kind, name


def test_every_shape_is_analysed(scenes):
    sites = [Site.of(name, scene.regions[0]) for name, scene in scenes.items()]
    scene = scenes["point"].replace(sites=sites, disc_points=6)
    costs = [result.cost for _, result in solvers.sweep(scene, [0, 1, 2], "dmax")]
    assert costs[0] < costs[1] < costs[2]
    ranked = {row.site for row in solvers.rank_sites(scene, "dmax").sites}
    assert ranked == {site.id for site, region in zip(sites, scene.regions, strict=True) if region.reach > 1e-9}
    [spread] = solvers.sample_lengths(scene, {"": solvers.solve(scene, "dmax").edges}, 200).values()
    assert spread.lengths.max() <= spread.worst_high and costs[1] <= spread.worst_high
