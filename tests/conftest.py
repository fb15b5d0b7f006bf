from hypothesis import HealthCheck, settings

# Seeded and quick. No deadline, because a first example may wait for the compiler.
settings.register_profile(
    "lzdict", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("lzdict")
