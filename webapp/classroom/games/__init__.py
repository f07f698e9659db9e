"""The two games, by the part that the player takes."""

from webapp.classroom.games.adversary import AdversaryGame
from webapp.classroom.games.game import Game
from webapp.classroom.games.planner import PlannerGame

GAMES: dict[str, type[Game]] = {game.role: game for game in (AdversaryGame, PlannerGame)}
