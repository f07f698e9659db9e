"""A classroom without a browser: its controls are used by name, and workers' jobs run on the spot."""

import json

import solvers
from webapp.teaching.classroom.room import Classroom
from webapp.teaching.lessons import catalogue, shelf
from webapp.teaching.lessons.text import Filler
from webapp.workspace.overlay_part import OverlayPart
from webapp.workspace.page import Page

PARTS = [(entry.name, number + 1) for entry in catalogue() for number in range(len(shelf.find(entry.name).parts))]


class _Page(Page):
    def _submit(self, job):
        job.finish(job.function(*job.arguments, **job.keywords))
        return job


class Desk:
    def __init__(self, scene=None, method="auto"):
        self.page = _Page()
        self.room = Classroom(self.page)
        if scene is not None:
            self.page.open(scene)
            self.page.configure(method=method)
            self.page.solve()

    @classmethod
    def at(cls, name, part=1):
        desk = cls()
        desk.room.open_lesson(name, part)
        return desk

    @property
    def overlay(self):
        self.page.solve()
        return self.room.overlay()

    @property
    def caption(self):
        return self.sent()["caption"]

    def sent(self):
        """The overlay as the browser gets it, which must be strict JSON."""
        self.page.solve()
        return json.loads(json.dumps(OverlayPart().build(self.page), allow_nan=False, default=lambda a: a.tolist()))

    def control(self, label):
        return next(control for control in self.overlay.controls if control.label == label)

    def press(self, label):
        assert not self.control(label).disabled
        self.control(label).on_click()

    def slide(self, label, value):
        self.control(label).on_change(value)

    def fill(self, text):
        self.page.solve()
        return Filler(self.room.activity.live_scene())(text)

    def value(self, term):
        return float(self.fill(f"{{{term}}}").removesuffix(" m").replace(",", ""))

    def change(self, name, **shape):
        self.page.edit(sites=[{"id": name, **shape} if site.id == name else site for site in self.page.scene.sites])

    def solved(self, method):
        result = solvers.solve(self.page.scene, method, time_limit=60, epsilon=self.page.settings.epsilon)
        solvers.check(self.page.scene, result)
        return result
