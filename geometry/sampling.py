"""Positions drawn uniformly from the true regions: the whole of a disc or polygon, not just its extreme points."""

import numpy as np
from numpy.random import Generator

from geometry.errors import SceneError
from geometry.positions import Locations, Positions
from geometry.regions import by_shape
from geometry.regions.region import Draw


class Sampler:
    def __init__(self, positions: Positions) -> None:
        self._positions = positions
        regions = positions.scene.regions
        self._draws: list[tuple[list[int], Draw]] = []
        for shape, sites in by_shape(regions, np.flatnonzero(positions.sizes > 1).tolist() if regions else ()).items():
            try:
                self._draws.append((sites, shape.sampler_of([regions[i] for i in sites])))
            except SceneError:
                self._name_the_fault(sites)

    def _name_the_fault(self, sites: list[int]) -> None:
        for site in sites:
            try:
                self._positions.scene.regions[site].sampler()
            except SceneError as error:
                raise SceneError(f"Site “{self._positions.ids[site]}” {error}.") from None

    def draw(self, generator: Generator, count: int) -> Locations:
        """Entry (i, k) is site i's location in draw k. Sites are drawn independently."""
        positions = self._positions
        rows = np.repeat(positions.offsets[:-1, None], count, axis=1)
        if positions.on_nodes:
            rows += generator.integers(positions.sizes[:, None], size=rows.shape)
        locations = positions.locations[rows]
        for sites, draw in self._draws:
            locations[sites] = draw(generator, count)
        return locations
