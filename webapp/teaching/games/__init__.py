"""The two games, by the part that the player takes."""

from webapp.teaching.games.adversary import AdversaryGame
from webapp.teaching.games.game import Game
from webapp.teaching.games.planner import PlannerGame

GAMES: dict[str, type[Game]] = {game.role: game for game in (AdversaryGame, PlannerGame)}
