"""The largest input that is accepted. Each limit is checked before the work that it protects."""

FILE_BYTES = 25_000_000
SITES = 20_000
SITES_WITH_ALL_PAIRS = 5_000
ALLOWED_PAIRS = SITES_WITH_ALL_PAIRS * (SITES_WITH_ALL_PAIRS - 1) // 2
DISC_POINTS = 256
POSITIONS_A_SITE = 4_096
DIMENSIONS = 64
NETWORK_NODES = 1_000_000
# Distances between all the nodes that sites use are kept in one table: 8,000 nodes take 512 MB.
NODES_IN_USE = 8_000
# Squares and sums of coordinates stay far from overflow.
MAGNITUDE = 1e15
ID_LENGTH = 200
